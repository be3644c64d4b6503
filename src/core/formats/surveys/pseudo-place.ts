// Where geophysicists draw a reading of four electrodes, and how deep it sees.

/** a, b, m and n as points on the ground, without their heights; none for one that is far away. */
export type ArrayPoints = (number[] | undefined)[]

function distance(p: number[], q: number[]): number {
  let squared = 0
  for (let axis = 0; axis < p.length; axis++) squared += (p[axis] - q[axis]) ** 2
  return Math.sqrt(squared)
}

function centreOf(points: ArrayPoints): number[] {
  const near = points.filter((point) => !!point)
  return near[0].map((_, axis) => near.reduce((sum, point) => sum + point[axis], 0) / near.length)
}

const encloses = ([p, q]: ArrayPoints, inner: ArrayPoints): boolean =>
  !!p && !!q && inner.every((own) => own && Math.max(distance(own, p), distance(own, q)) < distance(p, q))

/** Between the two pairs; or the middle of the inner pair, which is where a gradient array looks. */
export function midpointOf([a, b, m, n]: ArrayPoints): number[] {
  if (encloses([a, b], [m, n])) return centreOf([m, n])
  if (encloses([m, n], [a, b])) return centreOf([a, b])
  return centreOf([centreOf([a, b]), centreOf([m, n])])
}

/** The depth above which a uniform earth gives half of the reading: Σ ±1/√(r² + 4z²) = ½ Σ ±1/r. */
export function medianDepthOf([a, b, m, n]: ArrayPoints): number {
  const gaps = [a, b].flatMap((p) => [m, n].map((q) => (p && q ? distance(p, q) : Infinity)))
  const [am, an, bm, bn] = gaps.map((r) => r * r)
  function below(z: number): number {
    const image = 4 * z * z
    return (
      1 / Math.sqrt(am + image) -
      1 / Math.sqrt(an + image) -
      1 / Math.sqrt(bm + image) +
      1 / Math.sqrt(bn + image)
    )
  }
  const [whole, reach] = [below(0), Math.max(...gaps.filter(Number.isFinite))]
  // An array that reads nothing over a uniform earth has no such depth.
  if (!Number.isFinite(whole) || Math.abs(whole) * reach < 1e-9) return reach / 5
  let low = 0
  let high = reach
  for (let step = 0; step < 24; step++) {
    const middle = (low + high) / 2
    if (below(middle) / whole > 0.5) low = middle
    else high = middle
  }
  return (low + high) / 2
}

const EVEN = 0.05

/** The name of its arrangement. A reading and its reciprocal have the same. */
export function arrayNameOf([a, b, m, n]: ArrayPoints): string {
  if (!a || !b || !m || !n) return (a && b) || (m && n) ? 'Pole–dipole' : 'Pole–pole'
  const [[p, q], inner] =
    distance(a, b) >= distance(m, n)
      ? [
          [a, b],
          [m, n],
        ]
      : [
          [m, n],
          [a, b],
        ]
  if (!encloses([p, q], inner))
    return inner.some((own) => encloses([p, q], [own])) ? 'Interleaved' : 'Dipole–dipole'
  const gap = distance(inner[0], inner[1])
  if (distance(centreOf([p, q]), centreOf(inner)) > 2 * EVEN * gap) return 'Gradient'
  return Math.abs(distance(p, q) / (3 * gap) - 1) < EVEN ? 'Wenner' : 'Schlumberger'
}
