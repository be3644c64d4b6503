import { InputError } from '../../base/errors.ts'
import type { Mesh } from '../mesh.ts'
import { cellsAlong, latticeMesh, ticksBetween, withSides } from './lattice.ts'
import type { FinSpec } from './schema.ts'

/** The post has `pairs` equal storeys, each with a pair of fins at its top. */
export function buildFin(spec: FinSpec): Mesh {
  const { postWidth, postHeight, pairs, finLength, finThickness, resolution } = spec
  const storey = postHeight / pairs
  if (finThickness >= storey) {
    throw new InputError(
      `Fins ${finThickness} thick leave no gap between them.`,
      `Give a thickness below ${storey}, a taller post or fewer pairs.`,
      { key: 'mesh.finThickness' },
    )
  }
  const cellSize = Math.max(postWidth + 2 * finLength, postHeight) / resolution
  const [alongFin, acrossPost, acrossGap, acrossFin] = [
    finLength,
    postWidth,
    storey - finThickness,
    finThickness,
  ].map((length) => cellsAlong(length, cellSize))
  const side = postWidth / 2
  const xTicks = ticksBetween(
    [-side - finLength, -side, side, side + finLength],
    [alongFin, acrossPost, alongFin],
  )
  const tops = Array.from({ length: pairs }, (_, pair) => (pair + 1) * storey)
  const yTicks = ticksBetween(
    [0, ...tops.flatMap((top) => [top - finThickness, top])],
    tops.flatMap(() => [acrossGap, acrossFin]),
  )
  const inPost = (i: number) => i >= alongFin && i < alongFin + acrossPost
  const inFin = (j: number) => j % (acrossGap + acrossFin) >= acrossGap
  const mesh = latticeMesh([xTicks, yTicks], (i, j) => inPost(i) || inFin(j))
  return withSides(mesh, [{ name: 'root', plane: { axis: 1, at: 0 } }, { name: 'exterior' }])
}
