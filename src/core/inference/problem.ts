import type { Traits } from './capabilities.ts'
import { kindOf, type Observations, type Physics } from '../physics/kinds.ts'
import { hasField, type PriorSettings } from '../priors/settings.ts'

/** What a run is to choose. The problem's own values are then only where it starts, and sigma's relative sizes. */
export interface Automatic {
  sigma?: boolean
  /** Morozov's principle needs a known sigma; without one, the evidence takes its place. */
  std?: 'evidence' | 'morozov'
}

/** An inverse problem with all of its files read. Plain data, so it can be sent to a worker. */
export interface Problem extends Physics {
  name: string
  observations: Observations
  prior: PriorSettings
  automatic?: Automatic
  /** Readings of the same body with nothing in it. */
  baseline?: {
    observations: Observations
    /** Whether the whole body's conductivity may have changed since, as with its temperature or a water level. */
    hasFreeBackground?: boolean
  }
  /** Whether readings far from the fit count for less. */
  isRobust?: boolean
  /** The nodal log conductivity, where it is known. */
  truth?: Float64Array
  /** The problem file, for error messages. */
  file?: string
  /** What the readers noticed; repeated in the result. */
  warnings: string[]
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
    hasParts: !hasField(problem.prior),
    isRobust: problem.isRobust,
    sharesErrors: kind.sharesErrors?.({ ...problem }),
    automatic: automaticKeys(problem.automatic),
  }
}
