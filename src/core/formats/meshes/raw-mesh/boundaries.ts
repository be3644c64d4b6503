import type { Mesh } from '../../../mesh/mesh.ts'
import { counted, quoted } from '../../../base/wording.ts'
import type { PlacedBlock } from './nodes.ts'
import { entryOf, SHAPES } from './raw-mesh.ts'
import { SimplexSet } from '../../../mesh/simplex-set.ts'
import { splitFace } from './split.ts'

function facetsByGroup(blocks: PlacedBlock[], renumbered: Int32Array): Map<string, number[]> {
  const groups = new Map<string, number[]>()
  for (const { block, corners } of blocks) {
    const width = SHAPES[block.shape].corners
    for (const [name, elements] of block.groups) {
      const nodes = entryOf(groups, name, () => [])
      for (const element of elements) {
        const face = Array.from(
          corners.subarray(width * element, width * (element + 1)),
          (node) => renumbered[node],
        )
        nodes.push(...(width === 4 ? splitFace(face).flat() : face))
      }
    }
  }
  return groups
}

/** How many cells have each of the facets as a face. */
function countOwners({ cells, dimension, points }: Mesh, facets: SimplexSet, nodes: number[]): Int32Array {
  const tagged = new Uint8Array(points.length / dimension)
  for (const node of nodes) if (node >= 0) tagged[node] = 1
  const owners = new Int32Array(facets.size)
  const face = new Int32Array(dimension)
  for (let start = 0; start < cells.length; start += dimension + 1) {
    for (let opposite = 0; opposite <= dimension; opposite++) {
      let length = 0
      for (let i = 0; i <= dimension; i++) {
        if (i !== opposite && tagged[cells[start + i]]) face[length++] = cells[start + i]
      }
      const facet = length === dimension ? facets.indexOf(face, 0) : -1
      if (facet >= 0) owners[facet]++
    }
  }
  return owners
}

/** The groups one dimension below the cells, with each facet once and only where it is a face of a cell. */
export function collectBoundaries(
  mesh: Mesh,
  blocks: PlacedBlock[],
  renumbered: Int32Array,
  warnings: string[],
): Mesh['boundaries'] {
  const width = mesh.dimension
  const groups = facetsByGroup(blocks, renumbered)
  const everyNode = [...groups.values()].flat()
  const everyFacet = new SimplexSet(width, everyNode.length / width)
  for (let start = 0; start < everyNode.length; start += width) everyFacet.add(everyNode, start)
  const owners = countOwners(mesh, everyFacet, everyNode)

  const boundaries: Mesh['boundaries'] = new Map()
  for (const [name, nodes] of groups) {
    const seen = new SimplexSet(width, nodes.length / width)
    const kept: number[] = []
    let loose = 0
    let inner = 0
    for (let start = 0; start < nodes.length; start += width) {
      const cells = owners[everyFacet.indexOf(nodes, start)]
      if (cells === 0) loose++
      else if (seen.add(nodes, start)) {
        kept.push(...nodes.slice(start, start + width))
        if (cells > 1) inner++
      }
    }
    if (kept.length > 0) boundaries.set(name, Int32Array.from(kept))
    if (loose > 0) {
      warnings.push(
        `Dropped ${counted(loose, 'facet')} of boundary ${quoted(name)} that no cell has as a face.`,
      )
    }
    if (inner > 0) {
      warnings.push(
        `Boundary ${quoted(name)} has ${counted(inner, 'facet')} inside the body; a condition on it acts there too.`,
      )
    }
  }
  return boundaries
}
