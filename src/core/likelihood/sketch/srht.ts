import { column, type Vector, type Workspace } from '../../linalg/workspace.ts'
import { Random } from '../../base/random.ts'
import { SRHT_STREAM } from './distributions.ts'
import type { Sketch } from './sketch.ts'

/** The first `count` of a shuffle, so that a larger count begins with a smaller one's picks. */
function pickWithoutReplacement(random: Random, count: number, total: number): Int32Array {
  const pool = Int32Array.from({ length: total }, (_, index) => index)
  for (let k = 0; k < count; k++) {
    const other = k + Math.floor(random.uniform() * (total - k))
    ;[pool[k], pool[other]] = [pool[other], pool[k]]
  }
  return pool.slice(0, count)
}

/** The subsampled randomized Hadamard transform S = PHD/√n, which takes N log N operations for any n ≤ N. */
export function hadamardSketch(workspace: Workspace, rows: number, columns: number, seed: number): Sketch {
  const padded = 2 ** Math.ceil(Math.log2(columns))
  const random = new Random(seed, SRHT_STREAM)
  const signs = Float64Array.from(
    { length: columns },
    () => (random.uniform() < 0.5 ? -1 : 1) / Math.sqrt(rows),
  )
  const picked = pickWithoutReplacement(random, rows, padded)
  const buffer = workspace.vector(padded)
  const transform = () => workspace.kernels.hadamard(padded, workspace.address(buffer))
  const spread = (out: Vector) => {
    transform()
    for (let i = 0; i < columns; i++) out[i] = signs[i] * buffer[i]
  }

  return {
    rows,
    columns,
    applyCost: padded * (4 + Math.log2(padded)),
    apply(x, out) {
      for (let k = 0; k < x.length / columns; k++) {
        for (let i = 0; i < columns; i++) buffer[i] = signs[i] * x[k * columns + i]
        buffer.fill(0, columns)
        transform()
        for (let j = 0; j < rows; j++) out[k * rows + j] = buffer[picked[j]]
      }
    },
    applyTranspose(y, out) {
      for (let k = 0; k < y.length / rows; k++) {
        buffer.fill(0)
        for (let j = 0; j < rows; j++) buffer[picked[j]] = y[k * rows + j]
        spread(column(out, columns, k))
      }
    },
    row(index, out) {
      buffer.fill(0)[picked[index]] = 1
      spread(out)
    },
  }
}
