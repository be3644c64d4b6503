import { refusalAt } from '../base/errors.ts'
import { keepReadings, noReadingAt } from '../base/readings.ts'
import { foreignSignature } from '../physics/check.ts'
import type { KindReading, ReadingRequest } from '../physics/kind.ts'
import type { AnyKind, Layout, Physics } from '../physics/kinds.ts'
import type { BareDefinition } from './problem-schema.ts'

export type ReadingsFile = Extract<BareDefinition['observations'], { file: string }>

export type ReadingContext = Omit<ReadingRequest<Physics>, 'sigma' | 'sheet' | 'columns' | 'matrix'> & {
  kind: AnyKind
}

function readByKind(
  bytes: Uint8Array,
  { file, columns, sheet, matrix }: ReadingsFile,
  { kind, ...context }: ReadingContext,
  sigma?: number,
): KindReading<Layout> {
  const foreign = foreignSignature(kind, (signature) => signature.isInFile(bytes))
  if (foreign) throw refusalAt(foreign, { file, key: foreign.key })
  return kind.read(bytes, file, { ...context, columns, sheet, matrix, sigma })
}

/** Reads them as the problem's kind does, and gives each its whole sigma. */
export function readReadingsFile(
  bytes: Uint8Array,
  given: ReadingsFile,
  context: ReadingContext,
): KindReading<Layout> {
  const { relativeSigma } = given
  // With a relative sigma the absolute one may be left out, and an automatic one scales the relative alone.
  const standIn = relativeSigma ? Number.MIN_VALUE : given.sigma === 'auto' ? 1 : undefined
  const reading = readByKind(bytes, given, context, typeof given.sigma === 'number' ? given.sigma : standIn)
  if (!relativeSigma) return reading
  const { values, sigma } = reading.observations
  const total = sigma.map(
    (absolute, i) => (absolute === Number.MIN_VALUE ? 0 : absolute) + relativeSigma * Math.abs(values[i]),
  )
  return { ...reading, observations: { ...reading.observations, sigma: total } }
}

export function withoutLines(reading: KindReading<Layout>, excluded: number[] = []): KindReading<Layout> {
  if (excluded.length === 0 || reading.cleaning) return reading
  const { observations } = reading
  const lines = new Set(excluded)
  const lineOf = (index: number) => observations.origin?.lines[index] ?? 0
  const kept = [...observations.values.keys()].filter((index) => !lines.has(lineOf(index)))
  for (const index of observations.values.keys()) lines.delete(lineOf(index))
  const [unused] = lines
  if (unused === undefined) return { ...reading, observations: keepReadings(observations, kept) }
  throw noReadingAt(unused, 'observations.exclude')
}
