// The mesh that is solved on: the section with its cracks closed, and a skirt that carries it far out.
import { InputError } from '../../../base/errors.ts'
import { FAR, SURFACE } from '../../../mesh/ground/site.ts'
import { boundingBox, boxDiagonal } from '../../../mesh/measure.ts'
import { cellCount, nodeCount, type Mesh } from '../../../mesh/mesh.ts'
import { nearestOf } from '../../../mesh/nearest.ts'
import { prismSimplices } from '../../../mesh/outline/extrude.ts'
import { innerProduct, sidesOf, type Side } from '../../../mesh/simplex.ts'

/** By dimension: how far the skirt reaches, in diagonals of the section, and the most that its layers grow. */
const SKIRT = { 2: { reach: 6, growth: 2.8 }, 3: { reach: 1.5, growth: 4 } }

/** The cosine of 3°. */
const PLANE = 0.9986

export interface EarthMesh {
  /** Its origin is the middle of the section's top. */
  mesh: Mesh
  /** Its node at each of the section's, and at each electrode. */
  welded: Int32Array
  electrodes: Int32Array
  /** The section's nodes that each cell's corners stand for, and its cell that each stands for. */
  ownerNodes: Int32Array
  ownerCells: Int32Array
  /** Under the air, and at the skirt's far end. */
  surface: Side[]
  rim: Side[]
}

/** The first node at the place of each. */
function firstTwins({ dimension, points }: Mesh): Int32Array {
  const height = (node: number, axis: number) => points[node * dimension + axis]
  const compare = (a: number, b: number) =>
    height(a, 0) - height(b, 0) ||
    height(a, 1) - height(b, 1) ||
    height(a, dimension - 1) - height(b, dimension - 1)
  const order = Array.from({ length: points.length / dimension }, (_, node) => node).sort(compare)
  const twins = new Int32Array(order.length)
  order.forEach(
    (node, k) => (twins[node] = k > 0 && compare(node, order[k - 1]) === 0 ? twins[order[k - 1]] : node),
  )
  return twins
}

/** How far the surface falls along each level axis, if it is one plane. Else zeros, so that the ground goes on level. */
function steadyFall(section: Mesh, outside: Side[]): number[] {
  const onTop = new Set(section.boundaries.get(SURFACE))
  const up = section.dimension - 1
  const top = outside.filter(({ nodes }) => nodes.every((node) => onTop.has(node)))
  const sum = outside[0].normal.map((_, axis) =>
    top.reduce((total, { normal, measure }) => total + measure * normal[axis], 0),
  )
  const isPlane =
    top.length > 0 && top.every(({ normal }) => innerProduct(normal, sum) > PLANE * Math.hypot(...sum))
  return sum.map((part, axis) => (isPlane && axis < up ? part / sum[up] : 0))
}

/** Each far face moves out along its normal, so that level layers stay level. `electrodes` are nodes of the section. */
export function earthMesh(section: Mesh, electrodes: Float64Array): EarthMesh {
  const dimension = section.dimension === 3 ? 3 : 2
  const corners = dimension + 1
  const box = boundingBox(section)
  const origin = box.max.map((top, axis) => (axis === dimension - 1 ? top : (top + box.min[axis]) / 2))
  const points: number[] = []
  const pointOf = (node: number) => points.slice(node * dimension, (node + 1) * dimension)
  const welded = firstTwins(section)
  for (let node = 0; node < welded.length; node++) {
    const isFirst = welded[node] === node
    welded[node] = isFirst ? points.length / dimension : welded[welded[node]]
    for (let axis = 0; isFirst && axis < dimension; axis++)
      points.push(section.points[node * dimension + axis] - origin[axis])
  }
  const sites = nearestOf({ dimension, points: electrodes }, section.points).indices.map(
    (node) => welded[node],
  )

  const keyOf = (nodes: ArrayLike<number>) => Int32Array.from(nodes).sort().join()
  const named = section.boundaries.get(FAR) ?? new Int32Array()
  const farKeys = new Set(
    Array.from({ length: named.length / dimension }, (_, k) =>
      keyOf(named.subarray(k * dimension, (k + 1) * dimension)),
    ),
  )
  const outside = sidesOf(section)
  const far = outside.filter(({ nodes }) => farKeys.has(keyOf(nodes)))
  if (far.length === 0)
    throw new InputError(`The ground's mesh has no boundary "${FAR}".`, 'Name its sides and bottom so.', {
      key: 'mesh',
    })

  const faces: { normal: number[]; gap: number; nodes: Set<number> }[] = []
  for (const { normal, nodes } of far) {
    const corner = innerProduct(normal, pointOf(welded[nodes[0]]))
    const gap = () => corner - Math.max(...Array.from(sites, (site) => innerProduct(normal, pointOf(site))))
    const face =
      faces.find((other) => innerProduct(other.normal, normal) > 0.9) ??
      faces[faces.push({ normal, gap: gap(), nodes: new Set() }) - 1]
    for (const node of nodes) face.nodes.add(welded[node])
  }
  const fall = steadyFall(section, outside)
  const reach = SKIRT[dimension].reach * boxDiagonal(box)
  const spans = faces.map(({ gap }) => Math.log1p(reach / Math.max(gap, reach / 1e4)))
  const layers = Math.ceil(Math.max(...spans) / Math.log(SKIRT[dimension].growth))
  const seam = [...new Set(faces.flatMap(({ nodes }) => [...nodes]))].sort((a, b) => a - b)
  const inner = points.length / dimension
  for (let layer = 1; layer <= layers; layer++) {
    const offsets = spans.map((span) => (reach * Math.expm1((span * layer) / layers)) / Math.expm1(span))
    for (const node of seam) {
      const move = fall.map((_, axis) =>
        faces.reduce(
          (sum, { normal, nodes }, k) => (nodes.has(node) ? sum + offsets[k] * normal[axis] : sum),
          0,
        ),
      )
      move[dimension - 1] -= innerProduct(fall, move)
      points.push(...pointOf(node).map((value, axis) => value + move[axis]))
    }
  }

  const cells = Array.from(section.cells, (node) => welded[node])
  const ownerNodes = Array.from(section.cells)
  const ownerCells = Array.from({ length: cellCount(section) }, (_, cell) => cell)
  const rank = new Map(seam.map((node, k) => [node, k]))
  for (const { nodes, cell } of far) {
    const base = nodes.map((node) => rank.get(welded[node]) ?? 0)
    const prism = prismSimplices(base, 0, seam.length)
    for (let layer = 0; layer < layers; layer++) {
      for (const place of prism) {
        cells.push(
          layer === 0 && place < seam.length ? seam[place] : inner + (layer - 1) * seam.length + place,
        )
        ownerNodes.push(nodes[base.indexOf(place % seam.length)])
      }
      for (let k = 0; k < prism.length / corners; k++) ownerCells.push(cell)
    }
  }
  const mesh: Mesh = {
    dimension,
    points: Float64Array.from(points),
    cells: Int32Array.from(cells),
    boundaries: new Map(),
  }
  const isRim = ({ nodes }: Side) => nodes.every((node) => node >= nodeCount(mesh) - seam.length)
  const sides = sidesOf(mesh)
  return {
    mesh,
    welded,
    electrodes: sites,
    ownerNodes: Int32Array.from(ownerNodes),
    ownerCells: Int32Array.from(ownerCells),
    surface: sides.filter((side) => !isRim(side)),
    rim: sides.filter(isRim),
  }
}
