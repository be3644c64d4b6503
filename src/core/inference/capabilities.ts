// What a problem and its settings can do, and why not. The core, the commands and the app all ask here.
import { refusalAt, type InputLocation, type Refusal } from '../base/errors.ts'
import { unusedSetting } from '../base/findings.ts'
import { withDefaults, type FullSettings, type SolverSettings } from './settings.ts'
import { canAdapt } from '../optimize/schedules.ts'
import type { PhysicsFeature } from '../physics/kind.ts'

/** All that decides it, whether known from a built problem or from an unfinished problem file. */
export interface Traits {
  /** What its model declines. */
  cannot: Partial<Record<PhysicsFeature, Refusal>>
  /** Infinite until they have been read. */
  readings: number
  experiments: number
  isSharp?: boolean
  /** Whether the prior is smooth or blocky. */
  hasSlopes?: boolean
  /** Whether the unknowns are a few numbers, and not a field. */
  hasParts?: boolean
  isRobust?: boolean
  sharesErrors?: boolean
  hasRoughValues?: boolean
  hasFreeMean?: boolean
  isCorrelated?: boolean
  hasFreeBackground?: boolean
  /** The keys that are "auto". */
  automatic: string[]
}

/** `key` is the problem's key at fault, if it is not the feature's own. */
type Obstacle = Refusal & { key?: string }
type Rule = (traits: Traits, settings: SolverSettings) => Obstacle | false | undefined

const needsSmoothPrior: Rule = ({ isSharp }) =>
  isSharp && {
    fault: 'This needs the smooth prior, and the problem has sharp inclusions.',
    mend: 'Leave it out, or remove prior.inclusions.',
  }

const needsFixedPrior: Rule = ({ hasSlopes }) =>
  hasSlopes && {
    fault:
      'This needs a prior that stays as it is, and a smooth or blocky one follows the edges of the field.',
    mend: 'Leave it out, or give the prior the kind "field" and a correlation length.',
  }

const lacksFullHessian = ({ cannot, hasRoughValues }: Traits): Refusal | false | undefined =>
  cannot.fullHessian ??
  (hasRoughValues && {
    fault: 'With rough values there is only the Gauss-Newton Hessian, which leads to the same optimum.',
    mend: 'Leave this out.',
  })

const RULES = {
  uncertainty: [needsSmoothPrior],
  trustRegion: [needsSmoothPrior, needsFixedPrior],
  fullHessian: [needsSmoothPrior, lacksFullHessian, needsFixedPrior],
  sensorErrors: [({ cannot }) => cannot.sensorErrors],
  roughValues: [
    ({ sharesErrors, hasFreeBackground }) =>
      (sharesErrors || hasFreeBackground) && {
        fault: `A rough value does not go with ${sharesErrors ? 'electrodes.errors' : 'a free background'}, which already lets the readings change together.`,
        mend: 'Give a number, or remove that key.',
      },
  ],
  freeBackground: [
    ({ cannot }) => cannot.freeBackground,
    ({ hasParts }) =>
      hasParts && {
        fault: 'A free background would hide the level of the conductivities that are to be estimated.',
        mend: 'Remove this key, or remove prior.kind.',
      },
  ],
  growingSketch: [
    ({ isSharp, hasSlopes, isRobust, sharesErrors }) =>
      !canAdapt({ sketch: true, prior: isSharp, slopes: hasSlopes, misfit: isRobust || sharesErrors }) && {
        fault: "A sketch cannot grow while the prior's or the readings' weights change with the fit.",
        mend: 'Give a number of rows.',
      },
  ],
  encode: [
    ({ isRobust }, { sketch }) =>
      (isRobust || sketch) && {
        fault: `Mixtures of experiments do not go with ${isRobust ? 'a robust misfit' : 'a sketch'}.`,
        mend: 'Keep one of the two.',
      },
    ({ cannot }) => cannot.encode,
    ({ hasRoughValues, isCorrelated }) =>
      (hasRoughValues || isCorrelated) && {
        fault: `Mixtures of experiments do not go with ${isCorrelated ? 'correlated noise' : 'rough values'}.`,
        mend: 'Leave this out, or use a sketch.',
      },
    ({ experiments }) =>
      experiments < 2 && { fault: 'There is only one experiment to mix.', mend: 'Leave this out.' },
    ({ experiments }, { encode = 1 }) =>
      encode > experiments && {
        fault: `There are only ${experiments} experiments to mix.`,
        mend: 'Give a smaller number.',
      },
  ],
  automatic: [
    ({ isSharp }) =>
      isSharp && {
        fault: 'An automatic sigma or std needs the smooth prior.',
        mend: 'Solve once without inclusions, and then give the sigma that it finds.',
      },
  ],
  studies: [
    (traits, settings) => {
      const obstacle = needsFixedPrior(traits, settings)
      return (
        obstacle && {
          ...obstacle,
          mend: 'Give the prior the kind "field", with numbers for its mean, std and correlation length.',
          key: 'prior.kind',
        }
      )
    },
    ({ hasFreeMean }) =>
      hasFreeMean && {
        fault: 'A study compares fields about one fixed mean, so that cannot be "auto".',
        mend: 'Run misfit solve once, then give the mean that it found.',
        key: 'prior.mean',
      },
    ({ automatic }) =>
      automatic.length > 0 && {
        fault: 'A study compares inversions of one fixed problem, so nothing in it can be "auto".',
        mend: 'Run misfit solve once, then give the values that it chose in the problem file.',
        key: automatic.join(' and '),
      },
    ({ isSharp }) =>
      isSharp && {
        fault: 'The studies need the smooth prior, as the paper does.',
        mend: 'Remove this key for them.',
        key: 'prior.inclusions',
      },
  ],
} satisfies Record<string, Rule[]>

export type Feature = keyof typeof RULES

/** Undefined if it can be done. */
export function whyNot(
  feature: Feature,
  traits: Traits,
  settings: SolverSettings = {},
): Obstacle | undefined {
  const rules: Rule[] = RULES[feature]
  return rules.map((rule) => rule(traits, settings) || undefined).find(Boolean)
}

/** Throws the reason why not, at `location` unless it lies with another key. */
export function requireFeature(
  feature: Feature,
  traits: Traits,
  location: InputLocation,
  settings?: SolverSettings,
): void {
  const obstacle = whyNot(feature, traits, settings)
  if (obstacle) throw refusalAt(obstacle, { ...location, key: obstacle.key ?? location.key })
}

/** A model without second derivatives reaches the same optimum with the other Hessian, so that is only reported. */
export function hessianWarnings(traits: Traits, { hessian }: SolverSettings): string[] {
  const reason = hessian === 'full' && lacksFullHessian(traits)
  return reason ? [`The full Hessian was not used. ${reason.fault}`] : []
}

/** Refuses settings that the problem cannot take, reports those without effect, and gives those that will hold. */
export function checkSettings(
  traits: Traits,
  given: SolverSettings,
): { settings: FullSettings; warnings: string[] } {
  const ofHessian = traits.isSharp ? [] : hessianWarnings(traits, given)
  const asked: SolverSettings = ofHessian.length > 0 ? { ...given, hessian: 'gauss-newton' } : given
  const wishes: [Feature, key: string, isAsked: unknown][] = [
    ['growingSketch', 'size', asked.size === 'auto'],
    ['encode', 'encode', asked.encode],
    ['uncertainty', 'uncertainty', asked.uncertainty],
    ['trustRegion', 'optimizer', asked.optimizer === 'trust-region'],
    ['fullHessian', 'hessian', asked.hessian === 'full'],
    ['automatic', 'prior.inclusions', traits.automatic.length > 0],
  ]
  for (const [feature, key, isAsked] of wishes) if (isAsked) requireFeature(feature, traits, { key }, asked)
  const settings = withDefaults(asked, traits.readings)
  const isSeedUnused = given.seed !== undefined && settings.seed === undefined
  const ofSeed = isSeedUnused ? [unusedSetting('seed', 'nothing is drawn without a sketch or mixtures')] : []
  return { settings, warnings: [...ofHessian, ...ofSeed] }
}
