import { expect, it } from 'vitest'
import { drain } from '../../src/core/base/generators.ts'
import { invert } from '../../src/core/inference/invert.ts'
import { caseProblem, relativeError } from '../problems.ts'

it.each([
  [{}, {}],
  [{}, { optimizer: 'trust-region' }],
  [{}, { sketch: 'achlioptas', size: 200 }],
  [{}, { sketch: 'informed', size: 40 }],
  [{ automatic: { sigma: true } }, {}],
])('fin with %j and %j resumes to the same optimum', (changes, settings) => {
  const problem = { ...caseProblem('fin'), ...changes }
  const checkpoints = []
  const whole = drain(
    invert(problem, settings),
    ({ checkpoint }) => checkpoint && checkpoints.push(checkpoint),
  )
  const minimised = ({ summary }) => summary.sketch?.cost ?? summary.cost
  for (const checkpoint of [checkpoints[0], checkpoints[checkpoints.length >> 1], checkpoints.at(-1)]) {
    const resumed = drain(invert(problem, settings, checkpoint))
    expect(resumed.summary).toMatchObject({ converged: true, sigma: whole.summary.sigma })
    expect(Math.abs(minimised(resumed) - minimised(whole))).toBeLessThan(1e-3)
    expect(relativeError(resumed.logConductivity, whole.logConductivity)).toBeLessThan(0.01)
    expect(resumed.summary.history.map(({ iteration }) => iteration)).toEqual([
      ...resumed.summary.history.keys(),
    ])
    expect(resumed.summary.pdeSolves).toBeGreaterThan(checkpoint.work.pdeSolves)
  }
})
