// The nearest of a few hundred points, by trying them all.
import type { Mesh } from './mesh.ts'

type Points = Pick<Mesh, 'dimension' | 'points'>

/** For each of the points, the nearest of `others` and its distance. With `isApart`, none at its very place. */
export function nearestOf(
  { dimension, points }: Points,
  others: Float64Array,
  isApart = false,
): { indices: Int32Array; distances: Float64Array } {
  const indices = new Int32Array(points.length / dimension)
  const distances = new Float64Array(indices.length)
  for (let point = 0; point < indices.length; point++) {
    let least = Infinity
    for (let first = 0; first < others.length; first += dimension) {
      let squared = 0
      for (let axis = 0; axis < dimension; axis++) {
        const offset = others[first + axis] - points[point * dimension + axis]
        squared += offset * offset
      }
      if (squared >= least || (isApart && squared === 0)) continue
      least = squared
      indices[point] = first / dimension
    }
    distances[point] = Math.sqrt(least)
  }
  return { indices, distances }
}
