import type { Deck } from './deck.ts'

export type Placement = (point: number[]) => number[]

/** The rows of *INSTANCE: a translation, and then a turn in degrees about the axis through two points. */
export function readPlacement(deck: Deck): Placement {
  const [shift = [], turn] = [3, 7].map((most) => {
    const row = deck.nextRow()
    if (row && row.fields.length > most)
      throw deck.error(row, `Expected at most ${most} numbers to place the instance.`)
    const values = row && Array.from({ length: most }, (_, i) => deck.real(row, row.fields[i] ?? ''))
    if (row && values?.[6] && [0, 1, 2].every((i) => values[i] === values[i + 3]))
      throw deck.error(row, 'The two points of the axis are the same.')
    return values
  })
  const translate: Placement = (point) => point.map((value, i) => value + (shift[i] ?? 0))
  if (!turn?.[6]) return translate

  const direction = [0, 1, 2].map((i) => turn[i + 3] - turn[i])
  const k = direction.map((value) => value / Math.hypot(...direction))
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((turn[6] * Math.PI) / 180))
  // Rodrigues: v cos θ + (k × v) sin θ + k (k · v)(1 − cos θ)
  return (point) => {
    const v = translate(point).map((value, i) => value - turn[i])
    const along = (k[0] * v[0] + k[1] * v[1] + k[2] * v[2]) * (1 - cos)
    return v.map((value, i) => {
      const [a, b] = [(i + 1) % 3, (i + 2) % 3]
      return turn[i] + value * cos + (k[a] * v[b] - k[b] * v[a]) * sin + k[i] * along
    })
  }
}
