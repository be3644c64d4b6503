import type { Indices, Workspace } from '../../linalg/workspace.ts'
import { randomKey } from '../../base/random.ts'

const LANES = 4
const WORDS = 4 * LANES
const STREAMS_PER_SEED = 256
const GENERATOR_BYTES = 4 * WORDS

/** One random generator for each row of a sketch, so that a row depends on no other. */
export class RowGenerators {
  private readonly initial: Indices
  private readonly current: Indices
  private readonly base: number

  static bytes(rows: number): number {
    return 2 * rows * GENERATOR_BYTES
  }

  constructor(workspace: Workspace, seed: number, stream: number, rows: number) {
    this.initial = workspace.indices(rows * WORDS)
    for (let row = 0; row < rows; row++) {
      for (let lane = 0; lane < LANES; lane++) {
        // Negative streams are the sketches' own: synthetic noise may use the same seed.
        const key = randomKey(seed, -1 - stream - STREAMS_PER_SEED * (row * LANES + lane))
        key.forEach((word, index) => (this.initial[row * WORDS + index * LANES + lane] = word))
      }
    }
    this.current = workspace.indices(this.initial)
    this.base = workspace.address(this.current)
  }

  address(row: number): number {
    return this.base + row * GENERATOR_BYTES
  }

  /** Takes rows `start` to `end` back to their first column. */
  rewind(start: number, end: number): void {
    this.current.set(this.initial.subarray(start * WORDS, end * WORDS), start * WORDS)
  }
}
