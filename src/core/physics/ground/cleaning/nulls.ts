// Readings near a null of the half-space, whose sign a small change of the ground can turn.
import { REMOTE } from '../../quadrupoles.ts'
import type { Spread } from '../ground.ts'

/** The usual arrays have less, whatever their length: dipole-dipole about 6, and Wenner 5. */
const MOST_SENSITIVITY = 20

/**
 * For each reading, the resistance over 1 Ω·m below which it is near a null. That is how much its resistance changes as
 * its electrodes move by the least distance between them, over `MOST_SENSITIVITY`.
 */
export function nullWidths({ points, dimension, depths }: Spread, electrodes: Int32Array): Float64Array {
  const up = dimension - 1
  const [gradients, offset] = [new Float64Array(12), new Float64Array(3)]
  return Float64Array.from({ length: electrodes.length / 4 }, (_, reading) => {
    const first = 4 * reading
    let least = Infinity
    gradients.fill(0)
    for (let i = 0; i < 3; i++) {
      for (let j = i + 1; j < 4; j++) {
        const p = electrodes[first + i]
        const q = electrodes[first + j]
        if (p === REMOTE || q === REMOTE) continue
        for (let axis = 0; axis < dimension; axis++)
          offset[axis] = points[dimension * p + axis] - points[dimension * q + axis]
        const squared = offset[0] ** 2 + offset[1] ** 2 + offset[2] ** 2
        least = Math.min(least, squared)
        if (i > 1 || j < 2) continue
        // The slopes of ±(1/r + 1/r′), with r′² = r² + 4·d₁·d₂ to the image above the surface.
        const sign = (i + j) % 2 === 0 ? 1 : -1
        const toImage = squared + 4 * depths[p] * depths[q]
        const ofImage = sign / (toImage * Math.sqrt(toImage))
        const ofBoth = sign / (squared * Math.sqrt(squared)) + ofImage
        for (let axis = 0; axis < dimension; axis++) {
          gradients[3 * i + axis] -= ofBoth * offset[axis]
          gradients[3 * j + axis] += ofBoth * offset[axis]
        }
        gradients[3 * i + up] += 2 * ofImage * depths[q]
        gradients[3 * j + up] += 2 * ofImage * depths[p]
      }
    }
    let sum = 0
    for (let at = 0; at < 12; at += 3)
      sum += Math.sqrt(gradients[at] ** 2 + gradients[at + 1] ** 2 + gradients[at + 2] ** 2)
    return (sum * Math.sqrt(least)) / (4 * Math.PI * MOST_SENSITIVITY)
  })
}
