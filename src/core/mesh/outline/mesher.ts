// From a drawing to triangles: join its strokes, thin them, triangulate, find the body, and refine.
import { InputError } from '../../base/errors.ts'
import { boxDiagonal } from '../measure.ts'
import type { Mesh } from '../mesh.ts'
import { formatBox, formatNumber } from '../wording.ts'
import { bodyDoubts } from './body-doubts.ts'
import { TriangulatedBody } from './body.ts'
import type { Drawing } from './drawing.ts'
import { buildGraph } from './graph.ts'
import { joinStrokes } from './loose-ends.ts'
import { collectMesh } from './named-mesh.ts'
import { faithfulPartition } from './partition.ts'
import { Refiner } from './refinement.ts'
import { addSite, divideLines, fillWithLattice } from './seeding.ts'
import { SizeField, type MeshSite } from './size-field.ts'

export interface MeshingOptions {
  /** The length of an edge, away from sites and small features. */
  cellSize?: number
  /** About how many nodes a mesh gets without a cell size. */
  nodes?: number
  sites?: MeshSite[]
}

export interface Meshing {
  mesh: Mesh
  cellSize: number
  warnings: string[]
}

const DEFAULT_NODES = 3000
export const MOST_NODES = 2_000_000
/** Of the square of the cell size, for each node. */
const NODE_AREA = Math.sqrt(3) / 2

export function meshDrawing(
  { strokes, marks }: Pick<Drawing, 'strokes' | 'marks'>,
  options: MeshingOptions = {},
): Meshing {
  const { paths, box, same, warnings } = joinStrokes(strokes)
  const diagonal = boxDiagonal(box)
  const whole = buildGraph(paths, same)
  const defaultSize = () => {
    const { area } = faithfulPartition(whole, paths, diagonal / 50)
    return Number(Math.sqrt(area / NODE_AREA / (options.nodes ?? DEFAULT_NODES)).toPrecision(2))
  }
  const cellSize = options.cellSize ?? defaultSize()
  const found = faithfulPartition(whole, paths, cellSize)
  function checkCount(nodes: number): void {
    if (nodes <= MOST_NODES) return
    throw new InputError(
      `Cells of ${formatNumber(cellSize, 3)} would take over ${MOST_NODES.toLocaleString('en-US')} nodes, for an outline that spans ${formatBox(box)}.`,
      'Make the cells larger, and check the unit.',
      { key: 'mesh.cellSize' },
    )
  }
  checkCount(found.area / NODE_AREA / cellSize ** 2)
  const isNear = ({ at }: MeshSite) =>
    at.every((value, axis) => value > box.min[axis] - diagonal / 2 && value < box.max[axis] + diagonal / 2)
  const sites = [...(options.sites ?? []), ...marks.map(({ at }): MeshSite => ({ at, kind: 'mark' }))].filter(
    isNear,
  )
  warnings.push(...bodyDoubts(found, paths))
  const body = new TriangulatedBody(found.triangulation, found.faces)
  const size = new SizeField(cellSize, sites)
  const refiner = new Refiner(body, size, checkCount)
  sites.forEach(({ at }, site) => addSite(body, at, size.sizes[site] / 20))
  refiner.shieldCorners()
  divideLines(body, cellSize, checkCount)
  fillWithLattice(body, size)
  refiner.improve()
  return { mesh: collectMesh(found, paths), cellSize, warnings }
}
