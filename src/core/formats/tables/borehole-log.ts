// Resistivities that were measured down boreholes.
import { group } from 'd3-array'
import { InputError } from '../../base/errors.ts'
import { counted, quotedList } from '../../base/wording.ts'
import { AXES, axesOf } from '../../mesh/axes.ts'
import { surfaceHeights } from '../../mesh/ground/surface-height.ts'
import { OUTSIDE, PointLocator } from '../../mesh/locate.ts'
import { boundingBox } from '../../mesh/measure.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import { CellNumbers } from './cell-numbers.ts'
import { parseHeading } from './headings.ts'
import { NumberColumn } from './number-column.ts'
import { convertPlaces } from './readings/reading-units.ts'
import { readTable, type Table } from './table.ts'

export interface BoreholeLog {
  name: string
  /** With the mesh's coordinates, from the top down. */
  points: Float64Array
  /** In Ω·m. */
  resistivities: Float64Array
}

interface Sample {
  point: number[]
  resistivity: number
}

const MOST_SAMPLES = 200_000
const HEADINGS = {
  height: /^(?:z|height|elevation|altitude)$/,
  depth: /^depth/,
  resistivity: /^(?:resistivity|res|rho|ρ)/,
}

const isLogHeader = (cells: string[]): boolean => cells.some((cell) => parseHeading(cell).meaning === 'x')

function findColumns({ file, header, headings, width }: Table, dimension: number) {
  if (!header && width === dimension + 1) return { columns: [...headings.keys()], isDepth: false }
  const named = (pattern: RegExp) => headings.findIndex(({ name }) => pattern.test(name))
  const across = AXES.slice(0, dimension - 1)
  const isDepth = named(HEADINGS.height) < 0
  const columns = [
    ...across.map((axis) => headings.findIndex(({ meaning }) => meaning === axis)),
    named(isDepth ? HEADINGS.depth : HEADINGS.height),
    named(HEADINGS.resistivity),
  ]
  if (columns.every((column) => column >= 0)) return { columns, isDepth }
  throw new InputError(
    header
      ? `These are not the columns of a borehole log: ${quotedList(headings.map(({ label }) => label))}.`
      : `The file has ${counted(width, 'column')} and no header.`,
    `Name the columns ${across.join(', ')}, z and resistivity. A depth under the surface may stand for the height z.`,
    { file, line: header?.line },
  )
}

function readSamples(table: Table, mesh: Mesh): Sample[] {
  const { file } = table
  const { columns, isDepth } = findColumns(table, mesh.dimension)
  const numbers = new CellNumbers(file, table.delimiter)
  const readers = columns.map((index) => new NumberColumn(table, numbers, index))
  const rows: number[][] = []
  table.forEachRow((cells, line) => {
    if (readers.some((reader) => reader.isMissing(cells, line))) return true
    const row = readers.map((reader) => reader.read(cells, line))
    if (!(row[mesh.dimension] > 0))
      throw new InputError(
        `The resistivity is ${row[mesh.dimension]}.`,
        'Give one above 0 in Ω·m, or leave the cell empty.',
        { file, line },
      )
    if (rows.push(row) <= MOST_SAMPLES) return true
    throw new InputError(`The log has over ${MOST_SAMPLES} rows.`, 'Keep fewer of them.', { file, line })
  })
  numbers.checkDecimalMark()
  const points = Float64Array.from(rows.flatMap((row) => row.slice(0, -1)))
  convertPlaces(
    points,
    readers.slice(0, -1).map(({ heading }) => heading),
    'm',
    { file },
  )
  const surfaceAt = surfaceHeights(mesh)
  return rows.map((row, index) => {
    const point = [...points.subarray(mesh.dimension * index, mesh.dimension * (index + 1))]
    if (isDepth) point.push(surfaceAt(point) - Math.abs(point.pop() ?? NaN))
    return { point, resistivity: row[mesh.dimension] }
  })
}

/** Samples that share their places are of upright boreholes, and any others of one that slants. */
function byBorehole(samples: Sample[]): Sample[][] {
  const groups = [...group(samples, ({ point }) => point.slice(0, -1).join()).values()]
  return groups.length <= samples.length / 2 ? groups : [samples]
}

/** Those of a file's boreholes that reach into a mesh of the ground. */
export function readBoreholeLogs(bytes: Uint8Array, file: string, mesh: Mesh, name: string): BoreholeLog[] {
  const samples = readSamples(readTable(bytes, file, isLogHeader), mesh)
  const locator = new PointLocator(mesh)
  const boreholes = byBorehole(samples.filter(({ point }) => point.every(Number.isFinite))).filter((own) =>
    own.some(({ point: [x, y, z] }) => locator.locate(x, y, z) !== OUTSIDE),
  )
  if (boreholes.length === 0) {
    const { min, max } = boundingBox(mesh)
    const spans = axesOf(mesh).map((axis, i) => `${axis} from ${min[i].toFixed(1)} to ${max[i].toFixed(1)}`)
    throw new InputError(
      `No point of the log lies in the section, which has ${spans.join(' and ')} m.`,
      'z is the height, as of the electrodes. Name the column "depth" if it counts down from the surface.',
      { file },
    )
  }
  const height = ({ point }: Sample) => point[mesh.dimension - 1]
  return boreholes.map((own, index) => {
    const downwards = own.sort((a, b) => height(b) - height(a))
    return {
      name: boreholes.length > 1 ? `${name} ${index + 1}` : name,
      points: Float64Array.from(downwards.flatMap(({ point }) => point)),
      resistivities: Float64Array.from(downwards, ({ resistivity }) => resistivity),
    }
  })
}
