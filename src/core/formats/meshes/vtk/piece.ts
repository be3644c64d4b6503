/** Cell `i` has the points `connectivity[ends[i − 1] … ends[i] − 1]`. */
export interface CellList {
  connectivity: Float64Array
  ends: Float64Array
}

/** One number for each cell or point. It is read only if it is needed. */
export interface Attribute {
  whole: boolean
  read(): Float64Array
}

/** An unstructured grid, to which every kind of VTK data set is turned. */
export interface Piece extends CellList {
  points: Float64Array
  types: Float64Array
  cellData: Map<string, Attribute>
  pointData: Map<string, Attribute>
}

export const CELL = { polyVertex: 2, line: 3, polyLine: 4, strip: 6, polygon: 7, pixel: 8, voxel: 11 }
