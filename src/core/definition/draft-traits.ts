import { roughValuesOf } from '../base/rough.ts'
import type { Traits } from '../inference/capabilities.ts'
import { automaticKeys } from '../inference/problem.ts'
import type { KeyHolder } from '../physics/kind.ts'
import { kindOf } from '../physics/kinds.ts'
import { hasField, hasSlopes } from '../priors/settings.ts'

const keysIn = (value: unknown): KeyHolder => (typeof value === 'object' && value ? { ...value } : {})

/** What `whyNot` needs, from a problem file in which any key may be missing or wrong. */
export function traitsOfDraft(draft: object, readings = Infinity): Traits {
  const keys = keysIn(draft)
  const kind = kindOf(keys)
  const [prior, observations] = [keysIn(keys.prior), keysIn(keys.observations)]
  return {
    cannot: kind.cannot,
    readings,
    experiments: Object.keys(keysIn(keys.experiments)).length || 1,
    isSharp: !!prior.inclusions,
    hasSlopes: hasSlopes(prior),
    hasParts: !hasField(prior),
    isRobust: !!observations.robust,
    hasRoughValues: roughValuesOf(keys).length > 0,
    hasFreeMean: prior.mean === 'auto',
    isCorrelated: !!observations.correlation,
    hasFreeBackground: keysIn(keys.baseline).freeBackground ? true : undefined,
    sharesErrors: kind.sharesErrors?.(keys),
    automatic: automaticKeys({ sigma: observations.sigma === 'auto', std: prior.std === 'auto' }),
  }
}
