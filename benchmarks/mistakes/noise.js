/** Enough for their sum to be Gaussian, and to fill the spectrum of a few thousand pixels. */
const WAVES = 2000

/** Noise of variance 1 with the correlation exp(−d²/(2·length²)), as a sum of random waves. */
function smoothNoise(points, length, dice) {
  const noise = points.map(() => 0)
  for (let wave = 0; wave < WAVES; wave++) {
    const [vector, phase] = [points[0].map(() => dice.normal() / length), dice.between(0, 2 * Math.PI)]
    points.forEach((point, i) => {
      noise[i] +=
        Math.sqrt(2 / WAVES) * Math.cos(point.reduce((sum, x, axis) => sum + x * vector[axis], phase))
    })
  }
  return noise
}

/** Of variance 1 for each row. With a `correlation`, the rows must be points. */
export function drawNoise(rows, correlation, dice) {
  const white = rows.map(() => dice.normal())
  if (!correlation) return white
  const { length, share } = correlation
  return smoothNoise(rows, length, dice).map(
    (value, i) => Math.sqrt(share) * value + Math.sqrt(1 - share) * white[i],
  )
}
