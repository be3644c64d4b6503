import { InputError } from '../base/errors.ts'
import { PointLocator } from './locate.ts'
import { boundingBox } from './measure.ts'
import type { Mesh } from './mesh.ts'

/** The plane on which one coordinate (0 is x) equals `at`. */
export interface Slice {
  axis: 0 | 1 | 2
  at: number
}

/**
 * A nodal field at the pixel centres of the bounding box, top row first, NaN outside the body.
 * In 1D every row is the same. In 3D the image is a slice, by default the middle in z; of the other
 * two axes, the first runs to the right and the second up.
 */
export function sampleGrid(
  mesh: Mesh,
  field: ArrayLike<number>,
  width: number,
  height: number,
  slice?: Slice,
): Float64Array {
  const { min, max } = boundingBox(mesh)
  const { axis, at } =
    mesh.dimension < 3 ? { axis: 2, at: 0 } : (slice ?? { axis: 2, at: (min[2] + max[2]) / 2 })
  if (mesh.dimension === 3 && !(at >= min[axis] && at <= max[axis])) {
    throw new InputError(
      `The slice at ${'xyz'[axis]} = ${at} misses the body.`,
      `Give a position from ${min[axis]} to ${max[axis]}.`,
    )
  }
  const [across, up] = [0, 1, 2].filter((other) => other !== axis)
  const locator = new PointLocator(mesh)
  const image = new Float64Array(width * height)
  const point = new Float64Array(3)
  point[axis] = at
  for (let row = 0; row < height; row++) {
    if (mesh.dimension > 1) point[up] = max[up] - ((row + 0.5) / height) * (max[up] - min[up])
    for (let column = 0; column < width; column++) {
      point[across] = min[across] + ((column + 0.5) / width) * (max[across] - min[across])
      image[row * width + column] = locator.valueAt(field, point[0], point[1], point[2])
    }
  }
  return image
}
