import { isGround } from '../../physics/kinds.ts'

/** Wide enough for any ground: the readings alone decide a uniform earth or a region. */
const STD_OF_PARTS = 5

function completePrior(prior: unknown = {}): unknown {
  if (typeof prior !== 'object' || !prior || Array.isArray(prior)) return prior
  const { kind, correlationLength, inclusions, meanFile, meanByRegion } = prior as Record<string, unknown>
  return {
    ...(correlationLength === undefined && !inclusions && { kind: 'smooth' }),
    ...(!meanFile && !meanByRegion && { mean: 'auto' }),
    std: kind === 'uniform' || kind === 'regions' ? STD_OF_PARTS : 'auto',
    ...prior,
  }
}

/**
 * Fills in what a problem of the ground may leave out. Any key may be missing or wrong, and other problems come back
 * as they are.
 */
export function withGroundDefaults<Keys>(keys: Keys): Keys {
  if (!isGround(keys)) return keys
  const { discipline = 'electrical', boundaries = {}, prior } = keys as Record<string, unknown>
  return { ...keys, discipline, boundaries, prior: completePrior(prior) }
}
