/** Below this share of its largest term, a sum of potentials is only rounding. */
const CANCELLED = 1e-12

/** How far each electrode (x, y, z) lies under level ground. */
export const depthsBelow = (positions: Float64Array, surface: number): Float64Array =>
  Float64Array.from({ length: positions.length / 3 }, (_, at) => Math.max(0, surface - positions[3 * at + 2]))

/**
 * k of each reading (a, b, m, n; −1 is far away) over a uniform half-space, so that ρₐ = k·R. Positions are x, y and z.
 * Without `depths`, all electrodes lie on the surface. Infinite where a uniform earth gives no voltage, and NaN where a
 * current electrode also reads the potential.
 */
export function geometricFactors(
  positions: Float64Array,
  electrodes: ArrayLike<number>,
  depths?: Float64Array,
): Float64Array {
  /** 1/r + 1/r′, where the source's image above the surface is r′ = √(r² + 4·d₁·d₂) away. */
  function potential(source: number, reader: number): number {
    if (source < 0 || reader < 0) return 0
    let squared = 0
    for (let axis = 0; axis < 3; axis++)
      squared += (positions[3 * source + axis] - positions[3 * reader + axis]) ** 2
    const toImage = squared + (depths ? 4 * depths[source] * depths[reader] : 0)
    return 1 / Math.sqrt(squared) + 1 / Math.sqrt(toImage)
  }
  return Float64Array.from({ length: electrodes.length / 4 }, (_, reading) => {
    const [a, b, m, n] = [0, 1, 2, 3].map((end) => electrodes[4 * reading + end])
    const [am, an, bm, bn] = [potential(a, m), potential(a, n), potential(b, m), potential(b, n)]
    const sum = am - an - bm + bn
    if (!Number.isFinite(sum)) return NaN
    return Math.abs(sum) <= CANCELLED * Math.max(am, an, bm, bn) ? Infinity : (4 * Math.PI) / sum
  })
}
