import type { Finding } from '../base/findings.ts'
import { roughValuesOf } from '../base/rough.ts'
import type { NoiseCorrelation } from '../likelihood/correlated-noise.ts'
import type { Place } from '../mesh/places.ts'
import { kindOf, type Cleaning, type Observations, type Physics } from '../physics/kinds.ts'
import type { Stated } from '../physics/stated.ts'
import { hasField, hasSlopes, type PriorSettings } from '../priors/settings.ts'
import type { Discipline } from '../units/quantities.ts'
import type { ProblemWording } from '../units/reported.ts'
import type { Traits } from './capabilities.ts'

/** What a run is to choose. The problem's own values are then only where it starts, and sigma's relative sizes. */
export interface Automatic {
  sigma?: boolean
  /** Morozov's principle needs a known sigma; without one, the evidence takes its place. */
  std?: 'evidence' | 'morozov'
  /** Where no rule was named: then a run with uncertainty takes the evidence, as Morozov's intervals are too narrow. */
  isRuleOpen?: boolean
}

/** An inverse problem with all of its files read. Plain data, so it can be sent to a worker. */
export interface Problem extends Physics {
  name: string
  observations: Observations
  prior: PriorSettings
  automatic?: Automatic
  /** Readings of the same body with nothing in it, or an earlier survey of the ground. */
  baseline?: {
    observations: Observations
    /** Whether the whole body's conductivity may have changed since, as with its temperature or a water level. */
    hasFreeBackground?: boolean
    findings?: Finding[]
  }
  /** Later surveys of the ground, each with only readings that `observations` has too. */
  repeats?: { name: string; observations: Observations; findings: Finding[] }[]
  /** Whether readings far from the fit count for less. */
  isRobust?: boolean
  /** Whether the readings' logarithms are fitted, each with its sigma as a share. */
  isLogarithmic?: boolean
  noiseCorrelation?: NoiseCorrelation
  /** The physics and the readings have each rough number of these at its centre. */
  stated?: Stated
  /** Says what conductivities are possible, where their unit is known. */
  discipline?: Discipline
  /** The places at which its mesh has been refined. */
  refined?: Place[]
  /** The units in which its numbers are to be reported. */
  wording?: ProblemWording
  /** That of the mesh, where it is known but `units.length` does not say it. */
  lengthUnit?: string
  /** The nodal log conductivity, where it is known. */
  truth?: Float64Array
  /** The problem file, for error messages. */
  file?: string
  /** What the readers noticed; repeated in the result. */
  warnings: string[]
  /** What became of each reading of a survey of the ground, and the doubts that arose from that. */
  cleaning?: Cleaning
  findings?: Finding[]
  /** A warning for each key of the problem file that has no effect. */
  unusedKeys?: string[]
}

export const automaticKeys = ({ sigma, std }: { sigma?: unknown; std?: unknown } = {}): string[] => [
  ...(sigma ? ['observations.sigma'] : []),
  ...(std ? ['prior.std'] : []),
]

export function traitsOf(problem: Problem): Traits {
  const kind = kindOf(problem)
  return {
    cannot: kind.cannot,
    readings: problem.observations.values.length,
    experiments: problem.experiments?.length ?? 1,
    isSharp: !!problem.prior.inclusions,
    hasSlopes: hasSlopes(problem.prior),
    hasParts: !hasField(problem.prior),
    isRobust: problem.isRobust,
    hasRoughValues: roughValuesOf(problem.stated).length > 0,
    hasFreeMean: !!problem.prior.hasFreeMean,
    isCorrelated: !!problem.noiseCorrelation,
    hasFreeBackground: problem.baseline?.hasFreeBackground,
    sharesErrors: kind.sharesErrors?.({ ...problem }),
    automatic: automaticKeys(problem.automatic),
  }
}
