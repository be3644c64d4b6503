// The wells, electrodes and sensors that a mesh is graded towards.
import { attempt, InputError } from '../base/errors.ts'
import type { MeshSite } from '../mesh/outline/size-field.ts'
import type { ProblemBuilder } from './problem-builder.ts'

/** More are a picture or a scan, which covers the body evenly. */
const MOST_SITES = 500

function distinctSites(points: Float64Array, dimension: number, kind: MeshSite['kind']): MeshSite[] {
  const sites = new Map<string, MeshSite>()
  for (let first = 0; first < points.length && sites.size <= MOST_SITES; first += dimension)
    sites.set(`${points[first]} ${points[first + 1]}`, { at: [points[first], points[first + 1]], kind })
  return sites.size > MOST_SITES ? [] : [...sites.values()]
}

/** A fault is named later, when the part that has it is built in earnest. */
function unlessRefused(find: () => MeshSite[]): MeshSite[] {
  const found = attempt(find)
  return found instanceof InputError ? [] : found
}

/** Finds them in the problem as it is built on a first mesh. Lines that are excluded count too, so that they change no mesh. */
export function findSites(first: ProblemBuilder): MeshSite[] {
  const { dimension } = first.mesh().mesh
  const sources = unlessRefused(() => distinctSites(first.kind().sites(first.physics()), dimension, 'source'))
  const sensors = unlessRefused(() => {
    const given = first.units().bare('observations')
    if (!first.kind().placeSensors) return []
    // Nor does the noise change it, which a draft may still lack.
    if ('file' in given)
      return given.matrix
        ? []
        : distinctSites(
            first.read({ ...given, sigma: 1 }, 'observations').observations.points,
            dimension,
            'sensor',
          )
    const layout = given.synthetic.sensors
    return layout.at === 'points'
      ? distinctSites(
          Float64Array.from(layout.points.filter(({ length }) => length === dimension).flat()),
          dimension,
          'sensor',
        )
      : []
  })
  return [...sources, ...sensors]
}
