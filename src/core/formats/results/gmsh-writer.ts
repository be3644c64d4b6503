import { twinNodes } from '../../mesh/cracks.ts'
import { cellCount, nodeCount, type Mesh } from '../../mesh/mesh.ts'
import { CRACKED_SECTION } from '../meshes/gmsh/records.ts'
import { encodeLines } from '../text.ts'
import { formatExact } from './numbers.ts'

/** Gmsh's type numbers of the point, the segment, the triangle and the tetrahedron. */
const SIMPLEX_TYPES = [15, 1, 2, 4]

function section(name: string, records: string[]): string {
  return [`$${name}`, records.length, records.join('\n'), `$End${name}`].join('\n')
}

/** Text in format 2.2, which unlike 4.1 leaves the order of the nodes free. `readMesh` gives the mesh back. */
export function writeGmsh(mesh: Mesh): Uint8Array {
  let body = 'body'
  while (mesh.boundaries.has(body)) body += '_'
  const everyCell = Int32Array.from({ length: cellCount(mesh) }, (_, cell) => cell)
  const regions = mesh.regions?.size ? mesh.regions : new Map([[body, everyCell]])
  const names = [...mesh.boundaries.keys(), ...regions.keys()].map((name, i) => {
    const dimension = i < mesh.boundaries.size ? mesh.dimension - 1 : mesh.dimension
    return `${dimension} ${i + 1} "${name.replace(/[\r\n]/g, ' ')}"`
  })

  const points = Array.from({ length: nodeCount(mesh) }, (_, node) => {
    const coordinates = [0, 1, 2].map((axis) =>
      axis < mesh.dimension ? mesh.points[node * mesh.dimension + axis] : 0,
    )
    return `${node + 1} ${coordinates.map(formatExact).join(' ')}`
  })

  const elements: string[] = []
  function addElement(group: number, dimension: number, nodes: Int32Array, index: number): void {
    const corners = nodes
      .subarray(index * (dimension + 1), (index + 1) * (dimension + 1))
      .map((node) => node + 1)
    // A geometric point holds a single node, so each needs an entity of its own.
    const entity = dimension === 0 ? corners[0] : group || names.length + 1
    elements.push(
      `${elements.length + 1} ${SIMPLEX_TYPES[dimension]} 2 ${group} ${entity} ${corners.join(' ')}`,
    )
  }
  let group = 0
  for (const facets of mesh.boundaries.values()) {
    group++
    for (let i = 0; i < facets.length / mesh.dimension; i++) addElement(group, mesh.dimension - 1, facets, i)
  }
  const groupsOfCell = Array.from(everyCell, (): number[] => [])
  for (const cells of regions.values()) {
    group++
    for (const cell of cells) groupsOfCell[cell].push(group)
  }
  // The format lists a cell once for each of its groups, and 0 stands for none.
  groupsOfCell.forEach((groups, cell) => {
    for (const own of groups.length > 0 ? groups : [0]) addElement(own, mesh.dimension, mesh.cells, cell)
  })

  return encodeLines([
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat',
    section('PhysicalNames', names),
    section('Nodes', points),
    section('Elements', elements),
    ...(twinNodes(mesh).size > 0 ? [`$${CRACKED_SECTION}\n$End${CRACKED_SECTION}`] : []),
  ])
}
