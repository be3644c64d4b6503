import { HessianSpectrum } from '../inference/laplace/spectrum.ts'
import type { SketchKind } from '../likelihood/sketch/kinds.ts'
import { l2Distance } from '../mesh/norm.ts'
import { meanAtNodes } from '../priors/settings.ts'
import type { Uses } from './settings.ts'
import { logLogSlope, mean, ratio } from './statistics.ts'
import { designsOf, drawsOf, FULL_DATA, fullAndDraws, type Study } from './study.ts'
import { solveTrial, type Trial } from './trials.ts'

/** n is well above the rank from this multiple of it. */
const WELL_ABOVE = 4
const LEAST_FITTED_SIZES = 3

type Settings = Uses<'seeds' | 'optimizer' | 'hessian' | 'maxIterations'>

export interface Outcome extends Trial {
  field: number[]
  informedDirections?: number
}

/** Means over the seeds. */
export interface ConvergenceRow {
  sketch: SketchKind
  size: number
  /** Jₙ*, and |Jₙ* − J*| */
  sketchCost: number
  costError: number
  relativeCostError: number
  /** ‖uₙ* − u*‖ in L², and over ‖u* − prior mean‖ */
  fieldError: number
  relativeFieldError: number
  tau: number
  unconverged: number
}

export interface ConvergenceResults {
  full: { cost: number; tau: number; converged: boolean; informedDirections: number }
  rows: ConvergenceRow[]
  /** The sizes of the fit: those well above the rank, or else the largest. */
  fit: { sizes: number[]; isWellAboveRank: boolean }
  slopes: { sketch: SketchKind; cost?: number; field?: number }[]
}

function fitSizes(sizes: number[], rank: number): ConvergenceResults['fit'] {
  const above = sizes.filter((size) => size >= WELL_ABOVE * rank)
  const isWellAboveRank = above.length >= 2
  return { sizes: isWellAboveRank ? above : sizes.slice(-LEAST_FITTED_SIZES), isWellAboveRank }
}

/** The errors of Jₙ* and uₙ* against n. */
export const convergence: Study<Settings, Outcome, ConvergenceResults> = {
  defaults: () => ({
    sketches: ['achlioptas'],
    sizes: [10, 25, 50, 100, 200, 400, 800, 1600, 3200, 6400],
    seed: 1,
    seeds: 5,
    optimizer: 'recycled',
    hessian: 'gauss-newton',
    maxIterations: 200,
  }),
  needsUnbiased: true,
  plan: fullAndDraws,

  run(inversion, settings, task) {
    const { trial, point } = solveTrial(inversion, settings, task)
    const rank = task.sketch ? {} : { informedDirections: new HessianSpectrum(point).informedDirections() }
    return { ...trial, ...rank, field: Array.from(inversion.view.ofUnknowns(point.u)) }
  },

  summarize({ mesh, prior }, settings, outcomeOf) {
    const { ownCost: cost, tau, converged, informedDirections = 0, field } = outcomeOf(FULL_DATA)
    const fieldSize = l2Distance(mesh, field, meanAtNodes(mesh, prior))
    const rows = designsOf(settings).map((design): ConvergenceRow => {
      const trials = drawsOf(design, settings).map(outcomeOf)
      const costError = mean(trials.map(({ ownCost }) => Math.abs(ownCost - cost)))
      const fieldError = mean(trials.map((trial) => l2Distance(mesh, trial.field, field)))
      return {
        ...design,
        sketchCost: mean(trials.map(({ ownCost }) => ownCost)),
        costError,
        relativeCostError: ratio(costError, cost),
        fieldError,
        relativeFieldError: ratio(fieldError, fieldSize),
        tau: mean(trials.map((trial) => trial.tau)),
        unconverged: trials.filter((trial) => !trial.converged).length,
      }
    })
    const fit = fitSizes(settings.sizes, informedDirections)
    const slopes = settings.sketches.map((sketch) => {
      const fitted = rows.filter((row) => row.sketch === sketch && fit.sizes.includes(row.size))
      const slopeOf = (key: 'costError' | 'fieldError') =>
        logLogSlope(
          fit.sizes,
          fitted.map((row) => row[key]),
        )
      return { sketch, cost: slopeOf('costError'), field: slopeOf('fieldError') }
    })
    return { full: { cost, tau, converged, informedDirections }, rows, fit, slopes }
  },

  gallery: ({ sketches: [sketch], sizes, seed }, outcomeOf) =>
    [...sizes.map((size) => ({ sketch, size, seed })), FULL_DATA].map((task) => ({
      ...task,
      values: Float64Array.from(outcomeOf(task).field),
    })),
}
