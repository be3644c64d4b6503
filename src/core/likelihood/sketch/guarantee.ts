import { DISTRIBUTIONS } from './distributions.ts'
import type { SketchKind } from './kinds.ts'

export interface SketchReport {
  kind: SketchKind
  size: number
  seed: number
  /** Whether the rows are orthonormal. */
  whitened: boolean
  /** Jₙ */
  cost: number
  /** τ′ = ‖Sr‖²/N, or ‖Sr‖²/n with orthonormal rows. */
  tau: number
  /** [τ′/(1 + ε), τ′/(1 − ε)] */
  interval: [number, number]
  epsilon: number
  /** The paper's 1 − exp(−c·n·ε²); 0 for the sketches that its bound does not cover. */
  probability: number
  withinInterval: boolean
}

/** The distortion ε of the paper's table. */
export const EPSILON = 0.5
/** Between these, τ is near enough to 1 for a field to explain the readings to about their noise. */
const FITTED_TAU = { least: 0.5, most: 1.2 }

/** c = 1/(8b⁴), with b² = s − 2 ln s for a sparsity s > 3, and b = 1 otherwise. The bound needs independent rows. */
export function rateConstant(kind: SketchKind): number {
  if (kind === 'srht' || kind === 'informed') return 0
  const distribution = DISTRIBUTIONS[kind]
  const s = distribution.family === 'sparse' ? distribution.sparsity : 1
  const bSquared = s > 3 ? s - 2 * Math.log(s) : 1
  return 1 / (8 * bSquared ** 2)
}

/** p = 1 − exp(−c·n·ε²). It is for a residual that does not depend on the sketch; the minimiser's does. */
export function successProbability(kind: SketchKind, size: number, epsilon = EPSILON): number {
  return -Math.expm1(-rateConstant(kind) * size * epsilon ** 2)
}

/** The ε that n rows keep to, but for a failure rate of e^−β: √(β/cn). */
export function distortionFor(kind: SketchKind, size: number, failureRate: number): number {
  return Math.sqrt(-Math.log(failureRate) / (rateConstant(kind) * size))
}

/** The least n for an ε and a failure rate: β/cε². */
export function sizeFor(kind: SketchKind, epsilon: number, failureRate: number): number {
  return Math.ceil(-Math.log(failureRate) / (rateConstant(kind) * epsilon ** 2))
}

/** [τ′/(1 + ε), τ′/(1 − ε)] */
export function tauInterval(sketchTau: number, epsilon = EPSILON): [number, number] {
  return [sketchTau / (1 + epsilon), sketchTau / (1 - epsilon)]
}

const figure = (value: number): string =>
  value > 0 && value < 0.001 ? value.toExponential(1) : String(Number(value.toPrecision(3)))

const MORE_DATA = 'Use a larger sketch size, or solve without a sketch.'

function whatHappened({ size, tau: sketchTau, interval: [low, high] }: SketchReport, tau: number): string {
  const [side, cause] =
    tau > high
      ? ['above', `The field fits the sketch (size ${size}) better than it fits the readings themselves.`]
      : ['below', `This random sketch (size ${size}) makes the misfit look larger than it is.`]
  return (
    `The misfit of all the readings, τ = ${figure(tau)}, is ${side} the interval of ${figure(low)} to ${figure(high)} ` +
    `expected from the sketch's own misfit, τ′ = ${figure(sketchTau)}. ${cause}`
  )
}

function whatToDo(tau: number, above: boolean): string {
  if (tau < FITTED_TAU.least) {
    return (
      'The field matches the readings more closely than their stated noise (τ would be near 1), ' +
      'so judge it by τ, not τ′, and check that sigma is not too large.'
    )
  }
  if (tau <= FITTED_TAU.most) {
    return (
      'The field still matches the readings to about their noise (τ is near 1), so judge it by τ, not τ′. ' +
      'A larger sketch size brings the two closer.'
    )
  }
  const misfit = `The field misses the readings by about ${figure(Math.sqrt(tau))} times their noise (a good fit has τ near 1)`
  return above
    ? `${misfit}, so the picture may lack real features or show false ones. ${MORE_DATA}`
    : `${misfit}, so treat the picture with care. ${MORE_DATA} If τ stays high, check sigma, the boundaries and the prior.`
}

/** An informed sketch holds the readings' signal and leaves out their noise, so its τ′ is no estimate of τ. */
export const estimatesTau = ({ kind }: Pick<SketchReport, 'kind'>): boolean => kind !== 'informed'

export const breaksInterval = (report: SketchReport): boolean =>
  estimatesTau(report) && !report.withinInterval

/** Sets the paper's interval beside the true τ, with a warning if τ is outside it. */
export function reportSketch(
  { kind, size, seed, whitened }: Pick<SketchReport, 'kind' | 'size' | 'seed' | 'whitened'>,
  { sketchCost, sketchTau, tau }: { sketchCost: number; sketchTau: number; tau: number },
): { report: SketchReport; warnings: string[] } {
  const [low, high] = tauInterval(sketchTau)
  const report: SketchReport = {
    kind,
    size,
    seed,
    whitened,
    cost: sketchCost,
    tau: sketchTau,
    interval: [low, high],
    epsilon: EPSILON,
    probability: successProbability(kind, size),
    withinInterval: low <= tau && tau <= high,
  }
  const warnings = !breaksInterval(report)
    ? []
    : [`${whatHappened(report, tau)} ${whatToDo(tau, tau > high)}`]
  return { report, warnings }
}
