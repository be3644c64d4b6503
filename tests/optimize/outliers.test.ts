import { describe, expect, it } from 'vitest'
import { problemFrom, solved } from '../problems.ts'
import { BODIES } from './bodies.ts'

const FAULTS = {
  'a reading 10,000 sigmas off': (value, sigma) => value + 1e4 * sigma,
  '-9999': () => -9999,
}

describe.each(Object.entries(BODIES))('%s', (_, keys) => {
  describe.each(Object.entries(FAULTS))('with %s', (_, spoil) => {
    const problem = problemFrom(keys)
    const { values, sigma } = problem.observations
    values[7] = spoil(values[7], sigma[7])

    it.each(['recycled', 'trust-region'])('stops %s early, and says why', (optimizer) => {
      const { summary } = solved(problem, { optimizer })
      expect(summary).toMatchObject({ converged: false, stopReason: 'outliers' })
      expect(summary.newtonIterations).toBeLessThan(50)
      expect(summary.warnings.join()).toMatch(/Remove faulty readings.*"robust": true/)
    })

    it('converges promptly with robust', () => {
      const { summary } = solved({ ...problem, isRobust: true })
      expect(summary).toMatchObject({ stopReason: 'optimal', outliers: 1 })
      expect(summary.newtonIterations).toBeLessThan(30)
    })
  })
})
