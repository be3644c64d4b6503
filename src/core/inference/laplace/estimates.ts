import { findingsOf, type Finding } from '../../base/findings.ts'
import { roughAt, type Rough } from '../../base/rough.ts'
import { quotedList } from '../../base/wording.ts'
import type { Estimated } from '../inversion.ts'
import { spreadOf } from './functional.ts'
import { intervalFindings } from './laplace-stage.ts'
import { REACH_95 } from './normal.ts'
import type { Estimate } from '../result.ts'
import type { Optimum, Stage, StageResult } from '../stage.ts'
import { largestFittedTau } from '../warnings.ts'
import { RecycledCg } from '../../optimize/recycled-cg.ts'

/** With less of its variance explained than this, an estimate owes more to the prior than to the readings. */
const INFORMED = 0.5
/** In standard deviations of the prior: beyond this, it and the readings disagree. */
const FAR_FROM_PRIOR = 3

function estimateOf(scale: Rough, at: number, spread: number): Estimate {
  const value = roughAt(scale, at)
  const slope = 'std' in scale ? scale.std : Math.abs(value) * Math.log(scale.factor)
  const ends = [-1, 1].map((side) => roughAt(scale, at + side * REACH_95 * spread))
  return { value, std: slope * spread, interval: [Math.min(...ends), Math.max(...ends)] }
}

/** From the posterior if the run has one, and else by a CG solve each. */
function spreadsOf({ inversion, search, iterate: { point }, uncertainty }: Optimum, estimated: Estimated[]) {
  if (uncertainty) {
    const { posteriorStd, varianceReduction } = uncertainty.fields
    return estimated.map(({ index }) => ({ std: posteriorStd[index], explained: varianceReduction[index] }))
  }
  const { objective } = point
  objective.misfit = search.likelihood(point).misfit
  return inversion.workspace.scoped(() => {
    const cg = new RecycledCg(objective)
    const level = new Float64Array(objective.size).fill(1, -1)
    inversion.view.combine?.(level)
    return estimated.map(({ index }) => {
      const weights = new Float64Array(objective.size)
      if (inversion.view.combine) weights.fill(level[index], -1)
      weights[index] = 1
      const { std, priorStd } = spreadOf(cg, point, weights)
      return { std, explained: 1 - (std / priorStd) ** 2 }
    })
  })
}

function reportEstimates(optimum: Optimum): StageResult {
  const { estimated = [], combine } = optimum.inversion.view
  const spreads = spreadsOf(optimum, estimated)
  const unknowns = optimum.iterate.point.u.slice()
  combine?.(unknowns)
  const estimates = estimated.map(({ key, index, scale }, k) => [
    key,
    estimateOf(scale, unknowns[index], spreads[k].std),
  ])
  const ofEstimates = estimateFindings(
    estimated,
    spreads.map(({ explained }) => explained),
    optimum,
  )
  return {
    report: { estimates: Object.fromEntries(estimates) },
    findings: [
      ...(optimum.uncertainty
        ? []
        : intervalFindings(optimum).map((finding): Finding => ({ ...finding, level: 'note' }))),
      ...ofEstimates,
    ],
  }
}

/** Single numbers mean little without their spread, so they always get one. */
export const estimateStage: Stage = {
  runsFor: ({ inversion }) => !!inversion.view.estimated,
  run: reportEstimates,
}

function estimateFindings(
  estimated: Estimated[],
  explained: number[],
  { inversion, search, iterate }: Optimum,
): Finding[] {
  const { tau } = search.measure(iterate)
  const keys = estimated.map(({ key }) => key)
  const isPart = (k: number) => estimated[k].index < (inversion.view.fieldSize ?? Infinity)
  const isFar = (k: number) => Math.abs(iterate.point.x[estimated[k].index]) > FAR_FROM_PRIOR
  const listed = (chosen: string[], describe: (list: string) => string) =>
    chosen.length > 0 ? [describe(quotedList(chosen))] : []
  const uninformed = listed(
    keys.filter((_, k) => isPart(k) && explained[k] < INFORMED),
    (list) =>
      `The readings say little about ${list}: the estimate is mostly the prior's. Add readings that depend on it.`,
  )
  const strained = listed(
    keys.filter((_, k) => isPart(k) && isFar(k)),
    (list) =>
      `The readings put ${list} more than ${FAR_FROM_PRIOR} standard deviations from the prior mean, which pulls the estimate towards it. Check the units, and that prior.mean is a natural logarithm, or raise prior.std.`,
  )
  const surprising = listed(
    keys.filter((_, k) => !isPart(k) && isFar(k) && keys[k] !== 'prior.mean'),
    (list) =>
      `The readings put ${list} more than ${FAR_FROM_PRIOR} standard deviations from what was stated. Check it and its unit, or allow it more room.`,
  )
  const unfitted = listed(
    tau > largestFittedTau(inversion.readings.count) ? keys.filter((_, k) => isPart(k)) : [],
    () =>
      'The standard deviations of the estimates count only the noise. These readings are not fitted to it, so the true errors may be far larger.',
  )
  return [
    ...findingsOf('estimate-uninformed', 'doubt', uninformed),
    ...findingsOf('estimate-far-from-prior', 'doubt', [...strained, ...surprising]),
    ...findingsOf('estimate-not-fitted', 'doubt', unfitted),
  ]
}
