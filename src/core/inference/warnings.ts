import type { StopReason } from '../optimize/kinds.ts'
import type { CalibrationReport, UncertaintyReport } from './result.ts'
import type { SolverSettings } from './settings.ts'

/** The largest τ that noise alone explains: 1.2, or three standard deviations of χ²/N with few readings. */
export const largestFittedTau = (observations: number): number =>
  Math.max(1.2, 1 + 3 * Math.sqrt(2 / observations))

export function fitWarnings(
  tau: number,
  observations: number,
  isSketched: boolean,
  ownMend?: string,
): string[] {
  if (tau <= largestFittedTau(observations)) return []
  const fault = `The readings are not fitted to their noise: the misfit is ${Math.sqrt(tau).toPrecision(3)} times sigma (τ = ${tau.toPrecision(3)}).`
  const mend = isSketched
    ? 'Use a larger sketch, or the full data.'
    : (ownMend ?? 'Sigma may be too small, the prior too narrow, or a boundary condition wrong.')
  return [`${fault} ${mend}`]
}

/** Half of Gaussian noise's misfit comes from 12 % of the readings. From far fewer, it suggests faults such as dead pixels. */
export function outlierWarnings(tau: number, residuals: Float64Array): string[] {
  if (tau <= largestFittedTau(residuals.length)) return []
  const squares = residuals
    .map((residual) => residual ** 2)
    .sort()
    .reverse()
  let count = 0
  for (let left = squares.reduce((sum, square) => sum + square) / 2; left > 0; count++) left -= squares[count]
  if (count > 0.03 * residuals.length) return []
  return [
    `Half of the misfit comes from ${count} of the ${residuals.length} readings. Faulty ones distort the field: remove them, or set "robust": true in "observations".`,
  ]
}

/** A posterior is centred on the returned field, which not every run takes to the MAP point. */
export function offCentreWarnings({ sketch, size, whiten }: SolverSettings, reason: StopReason): string[] {
  const isPaperSketch = sketch && sketch !== 'informed' && !whiten
  if (!isPaperSketch && size !== 'auto' && reason !== 'fitted') return []
  return [
    'The uncertainty is centred on this field, which is not the most probable one, and does not include the distance between the two. ' +
      'For intervals that hold, solve on the full data to the optimum, or on a whitened sketch of a fixed size.',
  ]
}

/** Morozov's principle takes the narrowest prior that fits, which the evidence may reject. So may a smooth field's limit. */
export function narrowPriorWarnings(calibration?: CalibrationReport): string[] {
  if (calibration?.isAtLimit)
    return [
      'The prior was kept tighter than the evidence favours, which steadies the picture but makes the intervals too narrow. On synthetic surveys, those of 95 % held about 80 % of the truth.',
    ]
  if (calibration?.rule !== 'morozov') return []
  const likeliest = calibration.curve.reduce((best, at) => (at.logEvidence > best.logEvidence ? at : best))
  if (likeliest.std < 1.5 * calibration.std) return []
  return [
    `Morozov's principle chose std = ${calibration.std.toPrecision(2)}, but the evidence favours ${likeliest.std.toPrecision(2)} or more, so the intervals are likely too narrow. ` +
      'Choose std by the evidence: "stdRule": "evidence".',
  ]
}

export function cutShortWarnings({
  isResolved,
  rank,
  largestUnresolved,
}: Omit<UncertaintyReport, 'data'>): string[] {
  if (isResolved) return []
  return [
    `Memory held only ${rank} directions of the posterior, and eigenvalues up to about ${largestUnresolved.toPrecision(2)} were left out. ` +
      `So the standard deviation errs on the safe side: it is too large, by a factor of up to about ${Math.sqrt(1 + largestUnresolved).toPrecision(3)}, ` +
      'and there may be more informed directions. A coarser mesh leaves room for more.',
  ]
}

export function stopWarnings(reason: StopReason, maxIterations: number): string[] {
  if (reason === 'iteration-limit') {
    return [
      `The solver had not converged at its limit of ${maxIterations} iterations, so this field is not the optimum. Raise the limit.`,
    ]
  }
  if (reason === 'unfitted') {
    return [
      'The sketch was grown until τ stopped improving, and τ is still above its target, so this field does not explain the readings. Check sigma, the boundaries and the prior, or solve without a sketch.',
    ]
  }
  if (reason === 'outliers') {
    return [
      'The solver stopped because a few readings stay over 50 sigmas from its predictions, far beyond all others, and they distort this field. Remove faulty readings, such as dead pixels or a code like -9999, or set "robust": true in "observations".',
    ]
  }
  if (reason === 'no-descent') {
    return [
      'The solver could not lower the cost further, but this field may not be the optimum. Check that sigma is not far below the true noise, and that the prior mean is plausible.',
    ]
  }
  return []
}
