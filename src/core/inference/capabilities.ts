import { InputError } from '../base/errors.ts'
import type { Problem } from './problem.ts'
import type { SolverSettings } from './settings.ts'

const DEFAULT_SIZE = 100
export const AUTO_TARGET_TAU = 1.2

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

function checkCombination(
  { prior, automatic, isRobust, instrumentErrors }: Problem,
  settings: SolverSettings,
): void {
  const refuse = (key: string, fault: string, mend: string) => new InputError(fault, mend, { key })
  if (settings.size === 'auto' && (prior.inclusions || isRobust || instrumentErrors))
    throw refuse(
      'size',
      "A sketch cannot grow while the prior's or the readings' weights change with the fit.",
      'Give a number of rows.',
    )
  if (settings.encode && (isRobust || settings.sketch))
    throw refuse(
      'encode',
      `Mixtures of experiments do not go with ${isRobust ? 'a robust misfit' : 'a sketch'}.`,
      'Keep one of the two.',
    )
  if (!prior.inclusions) return
  const unusable = Object.entries({
    uncertainty: settings.uncertainty,
    optimizer: settings.optimizer === 'trust-region',
    hessian: settings.hessian === 'full',
  }).find(([, isSet]) => isSet)
  if (unusable)
    throw refuse(
      unusable[0],
      'This needs the smooth prior, and the problem has sharp inclusions.',
      'Leave it out, or remove prior.inclusions.',
    )
  if (automatic)
    throw refuse(
      'prior.inclusions',
      'An automatic sigma or std needs the smooth prior.',
      'Solve once without inclusions, and then give the sigma that it finds.',
    )
}

/** Refuses settings that this problem cannot take, and fills in the defaults. */
export function checkSettings(problem: Problem, settings: SolverSettings): FullSettings {
  checkCombination(problem, settings)
  return withDefaults(settings, problem.observations.values.length)
}
