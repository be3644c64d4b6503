import type { Mesh } from './mesh.ts'

/**
 * The facets that belong to one cell only, `dimension` nodes a facet, in the order of their cells.
 * Their orientation is arbitrary.
 */
export function exteriorFacets(mesh: Mesh): Int32Array {
  const { dimension, cells } = mesh
  const sides = exteriorSides(mesh)
  const facets = new Int32Array(sides.length * dimension)
  let filled = 0
  for (const facet of sides) {
    const first = facet - (facet % (dimension + 1))
    for (let i = first; i <= first + dimension; i++) if (i !== facet) facets[filled++] = cells[i]
  }
  return facets
}

/** The same, each as the place in `cells` of the corner opposite to it. */
export function exteriorSides(mesh: Mesh): number[] {
  const shared = markSharedFacets(mesh)
  const sides: number[] = []
  for (let facet = shared.indexOf(0); facet >= 0; facet = shared.indexOf(0, facet + 1)) sides.push(facet)
  return sides
}

/**
 * Facet i is the one opposite the corner `cells[i]`. Facets meet their twins in a chained hash table,
 * keyed by the least, the greatest and the exclusive or of their nodes, which need no sorting.
 */
function markSharedFacets({ dimension, cells }: Mesh): Uint8Array {
  const shared = new Uint8Array(cells.length)
  const mask = 2 ** Math.ceil(Math.log2(cells.length / 2 + 1)) - 1
  const heads = new Int32Array(mask + 1).fill(-1)
  // Three keys and the next facet of the chain, side by side for the cache.
  const table = new Int32Array(4 * cells.length)
  const corners = dimension + 1
  for (let facet = 0; facet < cells.length; facet++) {
    const corner = facet % corners
    const first = facet - corner
    const a = cells[first + ((corner + 1) % corners)]
    const b = dimension > 1 ? cells[first + ((corner + 2) % corners)] : a
    const c = dimension > 2 ? cells[first + ((corner + 3) % corners)] : 0
    let least = a < b ? a : b
    let greatest = a < b ? b : a
    if (dimension > 2 && c < least) least = c
    if (c > greatest) greatest = c
    const mixed = a ^ b ^ c

    const slot = (least * 31 + greatest * 17 + mixed * 5) & mask
    let twin = heads[slot]
    while (
      twin >= 0 &&
      (table[4 * twin] !== least || table[4 * twin + 1] !== greatest || table[4 * twin + 2] !== mixed)
    ) {
      twin = table[4 * twin + 3]
    }
    if (twin >= 0) {
      shared[facet] = shared[twin] = 1
    } else {
      table[4 * facet] = least
      table[4 * facet + 1] = greatest
      table[4 * facet + 2] = mixed
      table[4 * facet + 3] = heads[slot]
      heads[slot] = facet
    }
  }
  return shared
}
