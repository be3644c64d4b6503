import { cellMeasure } from './measure.ts'
import { cellCount, nodeCount, type Mesh } from './mesh.ts'

const volumesByMesh = new WeakMap<Mesh, Float64Array>()

/** The measure of the cells round each node. A count of nodes would overrate the parts where a mesh is fine. */
export function nodeVolumes(mesh: Mesh): Float64Array {
  let volumes = volumesByMesh.get(mesh)
  if (volumes) return volumes
  volumesByMesh.set(mesh, (volumes = new Float64Array(nodeCount(mesh))))
  const corners = mesh.dimension + 1
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const measure = cellMeasure(mesh, cell)
    for (let i = 0; i < corners; i++) volumes[mesh.cells[corners * cell + i]] += measure
  }
  return volumes
}
