import { Random } from '../../base/random.ts'
import type { View } from '../inversion.ts'
import { LaplacePosterior } from './laplace.ts'
import { HessianSpectrum } from './spectrum.ts'
import type { PosteriorFields, UncertaintyReport } from '../result.ts'
import { cutShortWarnings } from '../warnings.ts'
import { LANCZOS_WIDTH } from '../../linalg/band-lanczos.ts'
import { column, type Vector } from '../../linalg/workspace.ts'
import type { NewtonIterate } from '../../optimize/optimizer.ts'
import { asGaussian } from '../../priors/prior.ts'

/** Eigenvalues left out below this overstate the standard deviation by about 2 % at most. */
const RESOLVED = 0.05
/** With so few unknowns, the whole space costs about as much as its leading part, and the variances are exact. */
const FEW_UNKNOWNS = 128
const SETTLED_EIGENVALUES = 20
const SAMPLES = 12
const MODES = 6
const STREAM = 13
/** Of the prior's variance: what is left below this share is rounding error. */
const LEAST_VARIANCE = 1e-8

export interface Uncertainty {
  eigenvalues: number[]
  report: Omit<UncertaintyReport, 'data'>
  /** These three have a value for each unknown. */
  fields: Pick<PosteriorFields, 'posteriorStd' | 'varianceReduction'>
  /** Samples, less the MAP point. */
  changes: Float64Array[]
  modes: Float64Array[]
  posterior: LaplacePosterior
  warnings: string[]
}

/** Half of the first block comes from the optimizer's basis. The rest is random, so that no direction is missed. */
function recycledStart({ point, recycled }: NewtonIterate, random: Random): Vector {
  const { workspace, size } = point.objective
  const start = workspace.vector(LANCZOS_WIDTH * size)
  for (let k = 0; recycled && k < Math.min(LANCZOS_WIDTH / 2, recycled.rank); k++) {
    const weights = workspace.vector(Float64Array.from({ length: recycled.rank }, () => random.normal()))
    recycled.expand(weights, column(start, size, k))
  }
  return start
}

/** The Laplace approximation for the misfit of the iterate's objective. Yields the rank so far. */
export function* quantifyUncertainty(
  iterate: NewtonIterate,
  budgetBytes?: number,
  combine?: View['combine'],
): Generator<number, Uncertainty> {
  const { point } = iterate
  const { model, prior, misfit, size } = point.objective
  const solvesBefore = model.pdeSolves
  const random = new Random(0, STREAM)
  const ownVariance = asGaussian(prior).variance()
  // A free level is independent of the rest, so the variances add as the unknowns do.
  const wholeVariance = ownVariance.slice()
  combine?.(wholeVariance)
  const spectrum = new HessianSpectrum(point, { start: recycledStart(iterate, random), budgetBytes })
  yield* spectrum.resolveTo(size <= FEW_UNKNOWNS ? -Infinity : RESOLVED)
  const unresolved = spectrum.unresolved()
  spectrum.settle(SETTLED_EIGENVALUES)

  // N readings give N eigenvalues at most.
  const eigenvalues = Array.from(spectrum.eigenvalues().subarray(0, misfit.data.length))
  const posterior = new LaplacePosterior(point, spectrum)
  const { before, after } = posterior.varianceInBasis(combine)
  const { isComplete } = spectrum.lanczos
  const priorVariance = isComplete && !combine ? before : ownVariance
  const variance = isComplete
    ? after
    : wholeVariance.map((whole, i) => Math.max(LEAST_VARIANCE * whole, whole - before[i] + after[i]))
  const report = {
    rank: eigenvalues.length,
    informedDirections: eigenvalues.filter((value) => value > 1).length,
    isResolved: unresolved <= RESOLVED,
    largestUnresolved: unresolved,
    pdeSolves: model.pdeSolves - solvesBefore,
  }
  return {
    eigenvalues,
    report,
    fields: {
      posteriorStd: variance.map(Math.sqrt),
      varianceReduction: variance.map((left, i) => Math.min(1, Math.max(0, 1 - left / priorVariance[i]))),
    },
    posterior,
    changes: Array.from({ length: SAMPLES }, () => posterior.drawChange(random)),
    modes: posterior.leadingModes(Math.min(MODES, eigenvalues.length)),
    warnings: cutShortWarnings(report),
  }
}
