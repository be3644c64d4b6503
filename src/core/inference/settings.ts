import { InputError } from '../base/errors.ts'
import type { SketchKind } from '../likelihood/sketch/kinds.ts'
import type { HessianKind, OptimizerKind } from '../optimize/kinds.ts'

const DEFAULT_SIZE = 100
export const AUTO_TARGET_TAU = 1.2

/** The solver's flags, and the `solver` key of a problem file. */
export interface SolverSettings {
  /** The full data are used if absent. */
  sketch?: SketchKind
  /** The rows n of the sketch: 100 if absent, or the number of observations if that is less. */
  size?: number | 'auto'
  /** Makes the sketch's rows orthonormal. */
  whiten?: boolean
  /** Fits this many random mixtures of the experiments, in place of them all. */
  encode?: number
  /** Of the sketch and the mixtures; 1 if absent. */
  seed?: number
  /** `recycled` if absent. */
  optimizer?: OptimizerKind
  /** If absent, the optimizer chooses. */
  hessian?: HessianKind
  /** Stops as soon as the true τ is at most this. With an automatic size, 1.2 if absent. */
  targetTau?: number
  /** Also finds the posterior's Laplace approximation. */
  uncertainty?: boolean
  /** The limit on Newton iterations; 200 if absent. */
  maxIterations?: number
}

export type FullSettings = SolverSettings & Required<Pick<SolverSettings, 'optimizer' | 'maxIterations'>>

/** Such rows are orthogonal, so there are no more of them than readings. */
export const isLimitedByReadings = ({ sketch, whiten }: SolverSettings): boolean =>
  !!whiten || sketch === 'srht' || sketch === 'informed'

function checkSketch(given: SolverSettings, observations: number): void {
  const { sketch, size, whiten } = given
  if (!sketch && (size !== undefined || whiten)) {
    const key = whiten ? 'whiten' : 'size'
    throw new InputError(
      'This needs a sketch, and none is given.',
      `Name one, as in --sketch informed, or leave ${key} out.`,
      { key },
    )
  }
  if (typeof size === 'number' && size > observations && isLimitedByReadings(given)) {
    const fault = `This sketch can have at most ${observations} rows: one for each reading.`
    throw new InputError(fault, 'Give a smaller size.', { key: 'size' })
  }
}

/** Also refuses settings that do not go together. */
export function withDefaults(given: SolverSettings, observations: number): FullSettings {
  checkSketch(given, observations)
  const { sketch, size, whiten, seed = 1, optimizer = 'recycled', hessian, maxIterations = 200 } = given
  const targetTau = given.targetTau ?? (size === 'auto' ? AUTO_TARGET_TAU : undefined)
  return {
    ...(sketch && { sketch, size: size ?? Math.min(DEFAULT_SIZE, observations), seed }),
    ...(whiten && { whiten }),
    ...(given.encode && { encode: given.encode, seed }),
    optimizer,
    ...(hessian && { hessian }),
    ...(targetTau && { targetTau }),
    ...(given.uncertainty && { uncertainty: true }),
    maxIterations,
  }
}
