// The text export of ABEM's Terrameter LS, and the AMP file of its SAS 1000 and 4000.
import { InputError } from '../../../base/errors.ts'
import type { Draft } from '../draft.ts'
import type { TextLine } from '../text-lines.ts'
import { numberByPlace } from './by-place.ts'
import { ExportTable, findHeader, type MeasuredNames } from './export-table.ts'
import type { Instrument } from './instrument.ts'

const REQUIRED = [/^ax$/, /^mx$/, /^(?:r|res|rhoa|appr|u|voltage)$/]
const NAMES: MeasuredNames = {
  resistance: /^(?:r|res)$/,
  voltage: /^(?:u|voltage)$/,
  current: /^i$/,
  apparentResistivity: /^(?:rhoa|appr)$/,
  repeatability: /^(?:var|error)$/,
}

const isIndexed = (lines: TextLine[]): boolean =>
  lines.some(({ text }) => /^Co-ordinate type:\s+Index/i.test(text))

function read(lines: TextLine[], file: string): Draft {
  if (isIndexed(lines))
    throw new InputError(
      "This AMP file has indices in place of the electrodes' coordinates.",
      'Convert the record again with XYZ coordinates, or to the format of Res2DInv.',
      { file },
    )
  const table = new ExportTable(lines, REQUIRED, file)
  const [placesOf, measure] = [table.places((end, axis) => end + axis), table.measurements(NAMES)]
  const placed = numberByPlace(table.rows.map((row) => ({ ...measure(row), places: placesOf(row) })))
  return { format: 'ABEM Terrameter', ...placed, warnings: table.warnings }
}

export const terrameter: Instrument = {
  fits: (start) => isIndexed(start) || !!findHeader(start, REQUIRED),
  read,
}
