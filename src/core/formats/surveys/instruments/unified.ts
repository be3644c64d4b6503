// The unified data format, and a plain table of a, b, m and n, as a survey of the ground.
import type { TableRow } from '../../tables/sheet.ts'
import type { Draft, DraftReading, Measured } from '../draft.ts'
import { ENDS, findElectrodeColumns } from '../electrode-columns.ts'
import { pointsInMetres } from '../electrode-positions.ts'
import { electrodeIndex, ElectrodeReader, type ElectrodeTable } from '../electrode-table.ts'
import { layAlong, profileOf } from '../profile.ts'
import type { UnifiedData } from '../unified-data.ts'
import { spreadOf, upright, withHeightFromY } from '../upright.ts'

function readRow(reader: ElectrodeReader, row: TableRow): Omit<Measured, 'line'> | undefined {
  const found = reader.measurement(row)
  const measured = found?.current && found.value ? found : undefined
  const apparentResistivity = reader.measured('apparentResistivity', row)
  if (!measured && !apparentResistivity) return undefined
  // Without its factor, an apparent resistivity stands in for the voltage that the noise is a share of.
  const scale = measured ?? {
    current: 1,
    value: apparentResistivity ?? 0,
    factor: 1,
    from: 'apparentResistivity',
  }
  const noise = (['sigma', 'error'] as const).reduce(
    (sum, role) => sum + (reader.noise(role, row, scale)?.size ?? 0),
    0,
  )
  return {
    ...(measured ? { resistance: measured.value / measured.current } : { apparentResistivity }),
    current: reader.measured('current', row) || undefined,
    error: noise > 0 ? noise / Math.abs(scale.value) : undefined,
  }
}

export function readSurveyTable({ table, isUnified }: ElectrodeTable): Draft {
  const { file, ledger } = table
  const { columns, warnings } = findElectrodeColumns(table, isUnified, true)
  const reader = new ElectrodeReader(table, columns)
  const readings: DraftReading[] = []
  let rows = 0
  table.forEachRow((cells, line) => {
    const row = { cells, line }
    rows++
    if (reader.plain('valid', row) === 0) return ledger.skip(row, 'invalid')
    const measured = readRow(reader, row)
    if (!measured) return ledger.skip(row, 'noValue')
    const ends = ENDS.map((end) => electrodeIndex(end, reader.plain(end, row), { file, line }))
    return readings.push({ ends, line, ...measured }) > 0
  })
  reader.numbers.checkDecimalMark()
  return { format: 'Table', rows, readings, warnings: [...warnings, ...reader.warnings, ...table.warnings()] }
}

export function readUnified(unified: UnifiedData): Draft {
  const { file } = unified.readings
  const draft = readSurveyTable({ table: unified.readings, isUnified: true })
  const { warnings } = draft
  const positions = upright(pointsInMetres(unified.positions, unified, warnings), file, warnings)
  const survey = { ...draft, format: 'Unified', positions }
  if (!unified.topography) return survey
  const ground = pointsInMetres(unified.topography, unified, [])
  const isLine = spreadOf(positions, 1) === 0
  const topography = isLine && ground.every(([, , z]) => z === 0) ? withHeightFromY(ground) : ground
  if (!isLine || positions.some(([, , z]) => z !== 0)) return { ...survey, topography }
  // A line without heights is the tape as it lay on the ground.
  const profile = profileOf(topography, true, (warning) => warnings.push(`${file}: ${warning}`))
  return {
    ...survey,
    nominal: { positions },
    positions: layAlong(positions, profile),
    topography: profile.points,
  }
}
