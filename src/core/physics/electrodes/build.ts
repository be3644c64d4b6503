import { InputError } from '../../base/errors.ts'
import { quoted } from '../../base/wording.ts'
import { readBodyPositions } from '../../formats/surveys/body-readings.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import { offerBoundaries } from '../../mesh/wording.ts'
import type { BuildContext } from '../kind.ts'
import type { Electrodes } from './electrodes.ts'
import type { ElectrodesDefinition } from './keys.ts'

function numberedBoundaries(mesh: Mesh, prefix: string): string[] {
  const key = 'electrodes.boundaries'
  const numbered = [...mesh.boundaries.keys()].filter(
    (name) => name.startsWith(prefix) && /^\d+$/.test(name.slice(prefix.length)),
  )
  const numberOf = (name: string) => Number(name.slice(prefix.length))
  if (numbered.length === 0)
    throw new InputError(`The mesh has no boundary named ${quoted(`${prefix}1`)}.`, offerBoundaries(mesh), {
      key,
    })
  numbered.sort((a, b) => numberOf(a) - numberOf(b))
  const gap = numbered.findIndex((name, k) => numberOf(name) !== k + 1)
  if (gap < 0) return numbered
  throw new InputError(
    `These boundaries are not numbered 1, 2, 3 and so on: number ${gap + 1} would be ${quoted(numbered[gap])}.`,
    'List their names in order.',
    { key },
  )
}

const pointsOfFile = ({ axes, units, warn, withReadingsFile }: BuildContext): Float64Array =>
  withReadingsFile((opened) => {
    const found = opened && readBodyPositions(opened.bytes, opened.file, axes, units)
    if (found) {
      found.warnings.forEach((warning) => warn(warning))
      return found.points
    }
    const fault =
      "The observations are not in the unified data format, or another that gives the electrodes' positions."
    throw new InputError(fault, 'List the points here.', { key: 'electrodes.points' })
  })

export function buildElectrodes(definition: ElectrodesDefinition, context: BuildContext): Electrodes {
  const { mesh } = context.body
  if ('points' in definition) {
    const { points } = definition
    if (points === 'observations') return { points: pointsOfFile(context) }
    const misfit = points.findIndex((point) => point.length !== mesh.dimension)
    if (misfit < 0) return { points: Float64Array.from(points.flat()) }
    throw new InputError(
      `This is not a point in ${mesh.dimension}D.`,
      `Give ${mesh.dimension} coordinates, like the mesh.`,
      { key: `electrodes.points.${misfit}` },
    )
  }
  const { boundaries: given, contactImpedance } = definition
  const boundaries = typeof given === 'string' ? numberedBoundaries(mesh, given) : given
  return {
    boundaries,
    contactImpedances: Array.isArray(contactImpedance)
      ? contactImpedance
      : boundaries.map(() => contactImpedance),
  }
}
