import { expect, it } from 'vitest'
import { smallProblem, solved } from '../problems.ts'
import { exampleKeys, problemWith, SURVEYS } from '../survey/support.ts'
import { traitsOfDraft } from '../../src/core/definition/draft-traits.ts'
import { encodeResult } from '../../src/core/definition/result-files.ts'
import { formatRecord } from '../../src/core/definition/result-record.ts'
import { traitsOf } from '../../src/core/inference/problem.ts'

const [ELECTRODES, WELLS] = [SURVEYS['contacts in 2D'], SURVEYS['experiments with few sensors']]
const withPrior = (keys, prior) => ({ ...keys, prior: { ...keys.prior, ...prior } })
const withDesign = (keys, design) => ({
  ...keys,
  observations: { synthetic: { ...keys.observations.synthetic, ...design } },
})
const SHARP = withPrior(ELECTRODES, { inclusions: { higher: 10 } })

it('electrodes report that they have no full Hessian, and record the one that was used', () => {
  const { solver, warnings } = solved(problemWith(ELECTRODES), { hessian: 'full' }).summary
  expect(solver.hessian).toBe('gauss-newton')
  expect(warnings.join()).toMatch(/The full Hessian was not used/)
})

it('experiments with few sensors use the full Hessian when asked', () => {
  const [plain, full] = [{}, { hessian: 'full' }].map(
    (settings) => solved(problemWith(WELLS), settings).summary,
  )
  expect(full).toMatchObject({
    solver: { hessian: 'full' },
    warnings: plain.warnings,
    cost: expect.closeTo(plain.cost, 3),
  })
  // Reciprocity takes no solve for a product, and the full Hessian two for each experiment.
  expect(full.pdeSolves).toBeGreaterThan(6 * full.cgIterations)
})

it.each([
  [WELLS, { seed: 3 }, /^seed has no effect/],
  [withPrior(WELLS, { stdRule: 'evidence' }), {}, /^prior.stdRule has no effect/],
  [withDesign(WELLS, { drive: { current: 2 } }), {}, /^observations.synthetic.drive has no effect/],
  [
    withDesign(ELECTRODES, { sensors: { at: 'random', count: 5 } }),
    {},
    /^observations.synthetic.sensors has no effect/,
  ],
  [withPrior(SHARP, { correlationLength: [0.2, 0.4] }), {}, /one size in all directions/],
])('a setting without effect is reported: %#', (keys, settings, warning) =>
  expect(solved(problemWith(keys), settings).summary.warnings).toContainEqual(expect.stringMatching(warning)),
)

it.each([{}, { sketch: 'informed', size: 10 }])('a sharp run has no priorStd, with %j', (settings) => {
  const { summary } = solved(problemWith(SHARP), settings)
  expect(summary.converged).toBe(true)
  expect(JSON.parse(formatRecord(summary))).not.toHaveProperty('priorStd')
})

it.each([
  ELECTRODES,
  WELLS,
  SHARP,
  withPrior(WELLS, { std: 'auto' }),
  withPrior(WELLS, { kind: 'uniform' }),
  { ...ELECTRODES, electrodes: { ...ELECTRODES.electrodes, errors: { gain: 0.01 } } },
  exampleKeys('fin'),
])('a problem file and its problem give whyNot the same traits: %#', (keys) => {
  const problem = problemWith(keys)
  const settled = (traits) => ({ ...traits, isRobust: !!traits.isRobust })
  expect(settled(traitsOfDraft(keys, problem.observations.values.length))).toEqual(settled(traitsOf(problem)))
})

it('a field that is not finite is never written', () => {
  const problem = smallProblem(1)
  const { summary, ...fields } = solved(problem, { uncertainty: true })
  fields.posteriorStd[3] = NaN
  expect(() => encodeResult({ record: summary, mesh: problem.mesh, ...fields })).toThrow(
    /value 4 of posteriorStd is NaN/,
  )
})
