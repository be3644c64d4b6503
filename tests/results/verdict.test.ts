import { expect, it } from 'vitest'
import { fitWarnings } from '../../src/core/inference/warnings.ts'
import { verdictOf } from '../../src/renderer/results/verdict.ts'
import { summaryOf } from './support.ts'

const judge = (changes) => verdictOf(summaryOf(changes))

it('calls a run not fitted exactly when the solver warns of it', () => {
  for (const observations of [1, 8, 100, 1e5]) {
    for (const tau of [0, 0.3, 1, 1.19, 1.21, 1.5, 2.6, 40]) {
      const isWarned = fitWarnings(tau, observations, false).length > 0
      expect(judge({ tau, observations }).kind === 'not-fitted').toBe(isWarned)
    }
  }
})

it('calls a fit too close only where chance cannot explain it', () => {
  expect(judge({ tau: 0.9 })).toMatchObject({ kind: 'fitted', tone: 'good', advice: [] })
  expect(judge({ tau: 0.3 })).toMatchObject({ kind: 'too-close', tone: 'warning' })
  expect(judge({ tau: 0.3, observations: 8 }).kind).toBe('fitted')
})

it('words a miss of the size of the noise without a factor', () => {
  expect(judge({ tau: 1.02 }).text).toContain('by about their noise (τ = 1.02')
})

it('puts a failure to converge first, however good τ is', () => {
  expect(judge({ stopReason: 'iteration-limit' }).text).toContain('limit of 7 iterations')
  expect(judge({ stopReason: 'no-descent' })).toMatchObject({ kind: 'not-converged', tone: 'warning' })
})

it('judges a sketch by the true τ, and says when that is outside its interval', () => {
  const small = judge({ tau: 9, sketchTau: 0.6 })
  expect(small.kind).toBe('not-fitted')
  expect(small.text).toMatch(/3 times their noise.*above the 0.4 to 1.2/)
  expect(small.advice[0]).toContain('sketch')
  expect(judge({ tau: 1.1, sketchTau: 0.3 })).toMatchObject({ kind: 'fitted', tone: 'warning' })
  expect(judge({ tau: 1.1, sketchTau: 0.9 }).tone).toBe('good')
})

it('passes on only the warnings that it has not put in its own words', () => {
  const others = ['Two sensors were moved.']
  for (const changes of [{ tau: 5 }, { tau: 5, sketchTau: 0.5 }, { tau: 5, stopReason: 'iteration-limit' }]) {
    expect(summaryOf(changes).warnings.length).toBeGreaterThan(0)
    expect(judge({ ...changes, others }).warnings).toEqual(others)
  }
})
