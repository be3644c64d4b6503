// The standard normal distribution.

/** Beyond this the tail is below rounding error. */
const FAR = 8.5

export const normalDensity = (z: number): number => Math.exp(-(z * z) / 2) / Math.sqrt(2 * Math.PI)

/** Φ(z) = ½ + φ(z) · (z + z³/3 + z⁵/(3·5) + …), to about 10⁻¹⁵. */
export function normalShareBelow(z: number): number {
  if (Math.abs(z) > FAR) return z > 0 ? 1 : 0
  let sum = z
  for (let odd = 3, term = z; Math.abs(term) > 1e-17 * Math.abs(sum); odd += 2) {
    term *= (z * z) / odd
    sum += term
  }
  return Math.min(Math.max(0.5 + normalDensity(z) * sum, 0), 1)
}

/** The z for which this share lies outside ±z. */
export function twoSidedLimit(share: number): number {
  let [low, high] = [0, FAR]
  while (high - low > 1e-12) {
    const middle = (low + high) / 2
    if (2 * normalShareBelow(-middle) > share) low = middle
    else high = middle
  }
  return low
}

/** A 95 % interval reaches this many standard deviations to each side. */
export const REACH_95 = twoSidedLimit(0.05)
