import { InputError } from '../../../base/errors.ts'
import { boundingBox } from '../../../mesh/measure.ts'
import type { Mesh } from '../../../mesh/mesh.ts'
import { formatBox } from '../../../mesh/wording.ts'
import { isObservationHeader } from './observation-columns.ts'
import {
  checkedSigma,
  NO_DATA_VALUES,
  type ObservationOptions,
  type ObservationReading,
} from './observations.ts'
import { MATRIX_KEY, PixelFrame, type MatrixCorners } from './pixel-frame.ts'
import { convertReadings } from './reading-units.ts'
import { openSheet } from '../open-sheet.ts'
import { readPixelGrid, type PixelGrid } from '../pixel-grid.ts'
import type { Sheet } from '../sheet.ts'
import { asNames, type TableRow } from '../table.ts'
import { findUnit } from './units.ts'
import { counted } from '../../../base/wording.ts'

export interface MatrixOptions extends Pick<ObservationOptions, 'sigma' | 'sheet' | 'units' | 'blame'> {
  mesh: Mesh
  matrix: MatrixCorners
}

const UNIT_IN_TITLE = /\bunits?\b[\s:=([]{1,9}([^\s()[\]]+(?: [CF]\b)?)|^#* ?temp\w* ?[([]([^)\]]+)[)\]]$/i

/** From a title such as "Unit: °C" or "Temperature (K)". */
function unitInTitles(titles: TableRow[]): string | undefined {
  return titles
    .map(({ cells }) => UNIT_IN_TITLE.exec(cells.filter(Boolean).join(' ')))
    .map((found) => findUnit(found?.[1] ?? found?.[2]))
    .find((unit) => unit?.quantity === 'temperature')?.symbol
}

export function readPicture(sheet: Sheet): PixelGrid {
  const grid = readPixelGrid(sheet)
  const last = grid.titles.at(-1)
  const names = last ? asNames(last.cells, sheet.delimiter).filter(Boolean) : []
  if (!isObservationHeader(names) || names.length > grid.rows[0].values.length + 1) return grid
  throw new InputError(
    'This is a table with named columns, not a matrix of pixels.',
    `Read it as a row for each reading, without corners (${MATRIX_KEY}).`,
    { file: sheet.file, line: last?.line },
  )
}

/** A reading at the centre of each pixel that has a value and is on the body. */
export function readPixelMatrix(bytes: Uint8Array, file: string, options: MatrixOptions): ObservationReading {
  const { mesh, matrix, sheet, units = {}, blame = (_key, step) => step() } = options
  const { rows, titles, warnings } = blame('observations.file', () =>
    readPicture(openSheet(bytes, file, sheet)),
  )
  const frame = new PixelFrame(matrix, mesh)
  const sigma = blame('observations.sigma', () => checkedSigma(options.sigma, file))
  const width = rows[0].values.length
  const place = frame.placer(width, rows.length)
  const points = new Float64Array(width * rows.length * mesh.dimension)
  const values = new Float64Array(width * rows.length)
  const lines = new Int32Array(values.length)
  const tally = { kept: 0, off: 0, empty: 0, suspect: 0 }
  rows.forEach(({ line, values: pixels }, row) =>
    pixels.forEach((value, column) => {
      const centre = place(column, row)
      if (!centre) tally.off++
      else if (Number.isNaN(value)) tally.empty++
      else {
        if (NO_DATA_VALUES.includes(value)) tally.suspect++
        points.set(centre, tally.kept * mesh.dimension)
        values[tally.kept] = value
        lines[tally.kept++] = line
      }
    }),
  )
  if (tally.kept === 0)
    throw new InputError(
      `No pixel with a reading is on the body, which spans ${formatBox(boundingBox(mesh))}.`,
      "Check the picture's corners.",
      { key: MATRIX_KEY },
    )
  const observations = {
    points: points.slice(0, tally.kept * mesh.dimension),
    values: values.slice(0, tally.kept),
    sigma: new Float64Array(tally.kept).fill(sigma),
    origin: { file, lines: lines.slice(0, tally.kept) },
  }
  const unit = unitInTitles(titles)
  const labels = { coordinates: [], value: { label: `pixels (${unit})`, unit } }
  const notes = [
    ...frame.shapeWarnings(width, rows.length),
    tally.off &&
      `Dropped ${counted(tally.off, 'pixel')} off the body, of ${counted(values.length, 'pixel')}.`,
    tally.empty && `Dropped ${counted(tally.empty, 'pixel')} with an empty or NaN reading.`,
    tally.suspect &&
      `Kept ${counted(tally.suspect, 'pixel')} with a value like -9999; write NaN if it means "no reading".`,
  ]
  return {
    observations,
    warnings: [
      ...warnings,
      ...notes.filter(Boolean).map((note) => `${file}: ${note}`),
      ...blame('observations.file', () => convertReadings(observations, labels, units, { file })),
    ],
  }
}
