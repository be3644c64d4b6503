// What is to be found: a field, smooth or sharp, or one value for the body or for each region.
import { PRIOR_KINDS, type PriorKind } from '../../../core/priors/settings.ts'
import type { Draft } from '../../../host/studio/api.ts'
import { FIRST_STD } from './choices.ts'
import { valueAt } from './paths.ts'
import { chain, follow, set, swap, type Change } from './setup.ts'

export const PRIOR_KIND_NAMES: Record<PriorKind, string> = {
  field: 'A picture',
  uniform: 'One value',
  regions: 'One per region',
  smooth: 'Smooth',
  blocky: 'Blocky',
}
/** A few values are fixed by their readings, so their prior can be wide. */
const WIDE_STD = Math.log(10)

export const INCLUSIONS = ['prior', 'inclusions'] as const

export const chooseSharp = (isSharp: boolean): Change =>
  swap(
    [INCLUSIONS],
    String(!isSharp),
    String(isSharp),
    set(INCLUSIONS, isSharp ? { lower: 0.01, higher: 100 } : undefined),
  )

export const priorKindOf = (draft: Draft): PriorKind =>
  PRIOR_KINDS.find((kind) => kind === valueAt(draft, ['prior', 'kind'])) ?? 'field'

/** Samples of one value would be flat, and sharp objects have none. */
export const showsSamples = (draft: Draft): boolean =>
  priorKindOf(draft) !== 'uniform' && !valueAt(draft, INCLUSIONS)

/** The keys that the new kind cannot have wait on the shelf. */
export const choosePriorKind =
  (to: PriorKind): Change =>
  (setup) => {
    const from = priorKindOf(setup.draft)
    const ofField = ['correlationLength', 'inclusions', 'meanFile', 'stdRule', 'std'].map((key) => [
      'prior',
      key,
    ])
    const byRegion = ['prior', 'meanByRegion']
    const start = chain(
      ...ofField.map((path) => set(path, undefined)),
      set(['prior', 'std'], to === 'field' ? FIRST_STD : WIDE_STD),
      to === 'field' && follow('prior.correlationLength'),
    )
    return chain(
      swap(ofField, `field: ${from === 'field'}`, `field: ${to === 'field'}`, start),
      swap(
        [byRegion],
        `whole: ${from === 'uniform'}`,
        `whole: ${to === 'uniform'}`,
        set(byRegion, undefined),
      ),
      set(['prior', 'kind'], to === 'field' ? undefined : to),
    )(setup)
  }
