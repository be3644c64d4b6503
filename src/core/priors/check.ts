import { InputError, refusalAt, requireFinite } from '../base/errors.ts'
import { unusedSetting } from '../base/findings.ts'
import type { Mesh } from '../mesh/mesh.ts'
import { cellsOfRegion } from '../mesh/region-mean.ts'
import { formatNumber } from '../mesh/wording.ts'
import { hasField, hasSlopes, type PriorSettings } from './settings.ts'

/** e¹⁰⁰ is beyond any material in any units, and a few such factors overflow a double. */
const MAX_LOG_CONDUCTIVITY = 100

const NEEDS_FIELD = {
  fault: 'This describes a field, and the prior has one unknown for the body or for each region.',
  mend: 'Remove it, or remove prior.kind.',
}

export function checkPriorMean(mean: number, file?: string, key = 'prior.mean'): void {
  requireFinite(mean, key, file)
  if (Math.abs(mean) > MAX_LOG_CONDUCTIVITY) {
    const example = mean > 0 ? `: for ${mean}, that is ${formatNumber(Math.log(mean), 3)}` : ''
    throw new InputError(
      `A mean of ${mean} stands for a conductivity of exp(${mean}), which is too ${mean > 0 ? 'large' : 'small'} to compute with.`,
      `Give the natural logarithm of the conductivity${example}.`,
      { file, key },
    )
  }
}

export function checkRegionMeans(meanByRegion: Record<string, number>, file?: string): void {
  for (const [name, mean] of Object.entries(meanByRegion))
    checkPriorMean(mean, file, `prior.meanByRegion.${name}`)
}

export function checkLengthCount(mesh: Mesh, correlationLength: number | number[], file?: string): void {
  if (Array.isArray(correlationLength) && correlationLength.length !== mesh.dimension) {
    throw new InputError(
      `There are ${correlationLength.length} correlation lengths for a ${mesh.dimension}D mesh.`,
      'Give one number, or one for each axis.',
      { file, key: 'prior.correlationLength' },
    )
  }
}

/** Of a prior of the log conductivity. Gives warnings for what has no effect. */
export function checkPrior({
  prior,
  mesh,
  file,
}: {
  prior: PriorSettings
  mesh: Mesh
  file?: string
}): string[] {
  const { meanField = [prior.mean], meanByRegion = {}, std, correlationLength, inclusions } = prior
  for (const mean of meanField) checkPriorMean(mean, file)
  checkRegionMeans(meanByRegion, file)
  for (const name of Object.keys(meanByRegion)) cellsOfRegion(mesh, name, 'prior.meanByRegion')
  requirePositive(std, 'prior.std', file)
  if (!hasSlopes(prior) && Object.values(prior.uniformRegions ?? {}).some(({ mean }) => mean !== undefined))
    throw new InputError(
      "Only a smooth or blocky prior holds the water's resistivity fixed.",
      'Remove this key, and give the water a mean in prior.meanByRegion.',
      { file, key: 'mesh.water.resistivity' },
    )
  const key = 'prior.correlationLength'
  if (!hasField(prior)) {
    if (inclusions || prior.meanField)
      throw refusalAt(NEEDS_FIELD, { file, key: inclusions ? 'prior.inclusions' : 'prior.meanFile' })
    return correlationLength === Infinity
      ? []
      : [unusedSetting(key, `a prior of the kind "${prior.kind}" has no field`)]
  }
  if (hasSlopes(prior) && inclusions)
    throw new InputError(
      `Sharp inclusions do not go with a ${prior.kind} field.`,
      'Remove this key, or remove prior.kind.',
      { file, key: 'prior.inclusions' },
    )
  if (hasSlopes(prior) && correlationLength === Infinity) return []
  const lengths = [correlationLength].flat()
  checkLengthCount(mesh, correlationLength, file)
  for (const length of lengths) requirePositive(length, key, file)
  if (!inclusions || new Set(lengths).size === 1) return []
  return [`Sharp inclusions have one size in all directions, so the geometric mean of ${key} was used.`]
}

export function requirePositive(value: number, key: string, file?: string): void {
  requireFinite(value, key, file)
  if (value <= 0) throw new InputError(`The value is ${value}.`, 'Give a positive number.', { file, key })
}
