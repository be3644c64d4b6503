import type { Axis } from './axes.ts'
import type { CoordinateSystem } from './outline/drawing.ts'

export type Dimension = 1 | 2 | 3

/** Segments, triangles or tetrahedra. Every node belongs to a cell; cells may have either orientation. */
export interface Mesh {
  dimension: Dimension
  /** `dimension` coordinates a node, in the order of the mesh file. */
  points: Float64Array
  /** `dimension + 1` nodes a cell. */
  cells: Int32Array
  /** The facets of each named boundary, `dimension` nodes a facet. Each is a face of some cell. */
  boundaries: Map<string, Int32Array>
  /** The cells of each named region. */
  regions?: Map<string, Int32Array>
  /** What its coordinates are called, if not x, y and z in turn: a section of the ground has x and z. */
  axes?: readonly Axis[]
  /** Of a mesh that was made from a map. Its coordinates are the map's times `scale`. */
  system?: CoordinateSystem & { scale: number }
}

export const nodeCount = (mesh: Mesh): number => mesh.points.length / mesh.dimension
export const cellCount = (mesh: Mesh): number => mesh.cells.length / (mesh.dimension + 1)

/** Wells or sensors: `dimension` coordinates and a name each. */
export interface NamedPoints {
  points: Float64Array
  names: string[]
}
