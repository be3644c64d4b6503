// A plane mesh, stacked along z in layers.
import { z } from 'zod'
import { InputError } from '../../base/errors.ts'
import { oneOfForms } from '../../base/schema-parts.ts'
import { cellCount, nodeCount, type Mesh } from '../mesh.ts'
import { MOST_NODES } from './mesher.ts'

const thickness = z.number().positive()

export const extrusionSchema = z
  .union(
    [
      thickness,
      z
        .array(
          z.strictObject({
            thickness,
            name: z.string().min(1).optional().describe('Makes it a region.'),
            cells: z.int().min(1).max(1000).optional().describe('Through its thickness.'),
          }),
        )
        .min(1)
        .max(100),
    ],
    oneOfForms('a thickness, or a list of layers such as [{ "thickness": 2, "name": "clay" }]'),
  )
  .describe('Makes a 3D body, from z = 0 upwards, with the further boundaries bottom and top.')

export type Extrusion = z.output<typeof extrusionSchema>

/** The simplices of a prism, from its base with rising node numbers. Neighbours then cut their common face alike. */
export function prismSimplices(base: number[], below: number, above: number): number[] {
  const sorted = base.toSorted((a, b) => a - b)
  return sorted.flatMap((_, k) => [
    ...sorted.slice(0, k + 1).map((node) => below + node),
    ...sorted.slice(k).map((node) => above + node),
  ])
}

function slabsOf(extrusion: Extrusion, cellSize: number): { top: number; name?: string }[] {
  const layers = typeof extrusion === 'number' ? [{ thickness: extrusion }] : extrusion
  let bottom = 0
  return layers.flatMap(
    ({
      thickness: own,
      name,
      cells = Math.min(1000, Math.max(2, Math.round(own / cellSize))),
    }: Exclude<Extrusion, number>[number]) => {
      const slabs = Array.from({ length: cells }, (_, k) => ({ top: bottom + (own * (k + 1)) / cells, name }))
      bottom += own
      return slabs
    },
  )
}

export function extrude(plane: Mesh, extrusion: Extrusion, cellSize: number): Mesh {
  const slabs = slabsOf(extrusion, cellSize)
  const [nodes, triangles] = [nodeCount(plane), cellCount(plane)]
  if (nodes * (slabs.length + 1) > MOST_NODES)
    throw new InputError(
      `${slabs.length + 1} levels of ${nodes} nodes are over the limit of ${MOST_NODES.toLocaleString('en-US')}.`,
      'Make the cells larger, and check the unit of the thickness.',
      { key: 'mesh.extrude' },
    )
  function stack(simplices: Int32Array, corners: number): Int32Array {
    const first = Array.from({ length: simplices.length / corners }, (_, k) =>
      prismSimplices([...simplices.subarray(k * corners, (k + 1) * corners)], 0, nodes),
    ).flat()
    return Int32Array.from(
      { length: first.length * slabs.length },
      (_, i) => first[i % first.length] + nodes * Math.floor(i / first.length),
    )
  }
  const heights = [0, ...slabs.map(({ top }) => top)]
  const points = Float64Array.from({ length: 3 * nodes * heights.length }, (_, i) =>
    i % 3 === 2
      ? heights[Math.floor(i / 3 / nodes)]
      : plane.points[2 * (Math.floor(i / 3) % nodes) + (i % 3)],
  )
  const sideName = (name: string) => (name === 'bottom' || name === 'top' ? `${name} side` : name)
  const boundaries = new Map(
    [...plane.boundaries].map(([name, facets]) => [sideName(name), stack(facets, 2)]),
  )
  boundaries.set('bottom', plane.cells).set(
    'top',
    plane.cells.map((node) => node + nodes * slabs.length),
  )

  const members = new Map<string, Set<number>>()
  function add(name: string, slab: number, own: Iterable<number>): void {
    const cells = members.get(name) ?? new Set()
    members.set(name, cells)
    for (const triangle of own) for (const k of [0, 1, 2]) cells.add(3 * (slab * triangles + triangle) + k)
  }
  slabs.forEach(({ name }, slab) => {
    if (name) add(name, slab, Array(triangles).keys())
    for (const [region, own] of plane.regions ?? []) add(region, slab, own)
  })
  const regions = new Map([...members].map(([name, cells]) => [name, Int32Array.from(cells).sort()]))
  return {
    ...plane,
    dimension: 3,
    points,
    cells: stack(plane.cells, 3),
    boundaries,
    regions: regions.size > 0 ? regions : undefined,
  }
}
