import { InputError } from '../../base/errors.ts'
import { ContinuousStorage } from './continuous-storage.ts'
import { DISTRIBUTIONS, type Distribution } from './distributions.ts'
import { RowGenerators } from './generators.ts'
import type { DistributionKind } from './kinds.ts'
import { SignStorage } from './sign-storage.ts'
import { SparseStorage } from './sparse-storage.ts'
import type { Draw, Storage } from './storage.ts'
import type { LinearOperator } from '../../linalg/operator.ts'
import type { Vector, Workspace } from '../../linalg/workspace.ts'

export interface Sketch extends LinearOperator {
  row(index: number, out: Vector): void
  /** Estimated time of one apply, in units of one entry of a dense float64 matrix-vector product. */
  readonly applyCost: number
}

export interface SketchSettings {
  kind: DistributionKind
  /** The rows n. */
  size: number
  seed: number
}

export interface SketchOptions {
  /** Gaussian and uniform entries that need more bytes than this are drawn again for each use. */
  memoryBudget?: number
}

const MEMORY_BUDGET = 256 * 2 ** 20
/** Of the free memory; the solver needs the rest. */
const LARGEST_SHARE = 0.75

interface Plan {
  bytes: number
  store(draw: Draw): Storage
}

function planStorage(distribution: Distribution, rows: number, columns: number, budget: number): Plan {
  switch (distribution.family) {
    case 'continuous': {
      const kept = ContinuousStorage.bytes(rows, columns, true) <= budget
      return {
        bytes: ContinuousStorage.bytes(rows, columns, kept),
        store: (draw) => new ContinuousStorage(draw, distribution.draw, kept),
      }
    }
    case 'signs':
      return { bytes: SignStorage.bytes(rows, columns), store: (draw) => new SignStorage(draw) }
    case 'sparse':
      return {
        bytes: SparseStorage.bytes(rows, columns, distribution.sparsity),
        store: (draw) => new SparseStorage(draw, distribution.sparsity),
      }
  }
}

function checkSettings({ size, seed }: SketchSettings): void {
  if (!Number.isSafeInteger(size) || size < 1) {
    throw new InputError(`A sketch cannot have ${size} rows.`, 'Give a whole number of at least 1.', {
      key: 'size',
    })
  }
  if (!Number.isSafeInteger(seed)) {
    throw new InputError(`${seed} cannot be a seed.`, 'Give a whole number of up to 15 digits.', {
      key: 'seed',
    })
  }
}

function checkFit(
  { kind, size }: SketchSettings,
  columns: number,
  bytesFor: (rows: number) => number,
  available: number,
): void {
  if (bytesFor(size) <= available) return
  let fits = 0
  for (let tooMany = size; tooMany - fits > 1;) {
    const middle = fits + Math.floor((tooMany - fits) / 2)
    if (bytesFor(middle) <= available) fits = middle
    else tooMany = middle
  }
  const gigabytes = (bytes: number): string => `${(bytes / 2 ** 30).toFixed(2)} GB`
  throw new InputError(
    `The ${kind} sketch of size ${size} for ${columns} observations needs ${gigabytes(bytesFor(size))} of memory, and ${gigabytes(available)} is available to it.`,
    fits > 0
      ? `Use a size of at most ${fits}, or solve without a sketch.`
      : 'Use a coarser mesh, or solve without a sketch.',
    { key: 'size' },
  )
}

/** The number of vectors in a block; the kernels check no bounds themselves. */
function countVectors(input: Vector, inputLength: number, out: Vector, outLength: number): number {
  const count = input.length / inputLength
  if (Number.isInteger(count) && out.length === count * outLength) return count
  throw new RangeError(
    `Blocks of ${input.length} and ${out.length} entries do not match vectors of ${inputLength} and ${outLength}.`,
  )
}

function asSketch({ workspace, rows, columns }: Draw, storage: Storage): Sketch {
  return {
    rows,
    columns,
    applyCost: storage.applyCost,
    apply(x, out) {
      const count = countVectors(x, columns, out, rows)
      storage.addProduct(count, workspace.address(x), workspace.address(out.fill(0)))
    },
    applyTranspose(y, out) {
      const count = countVectors(y, rows, out, columns)
      storage.addTransposeProduct(count, workspace.address(y), workspace.address(out.fill(0)))
    },
    row(index, out) {
      if (!Number.isInteger(index) || index < 0 || index >= rows || out.length !== columns) {
        throw new RangeError(`A ${rows} × ${columns} sketch has no row ${index} of ${out.length} entries.`)
      }
      storage.writeRow(index, workspace.address(out.fill(0)))
    },
  }
}

/**
 * S is n × N, with independent entries of mean 0 and variance 1/n.
 * Row j of √n·S depends on the kind, the seed and j alone, so a larger sketch begins with a smaller one's rows.
 */
export function createSketch(
  workspace: Workspace,
  settings: SketchSettings,
  observations: number,
  { memoryBudget = MEMORY_BUDGET }: SketchOptions = {},
): Sketch {
  checkSettings(settings)
  const { kind, size, seed } = settings
  const distribution = DISTRIBUTIONS[kind]
  const available = LARGEST_SHARE * workspace.freeBytes
  const budget = Math.min(memoryBudget, available / 2)
  const planFor = (rows: number): Plan => planStorage(distribution, rows, observations, budget)
  checkFit(settings, observations, (rows) => planFor(rows).bytes + RowGenerators.bytes(rows), available)

  const generators = new RowGenerators(workspace, seed, distribution.stream, size)
  const draw = { workspace, generators, rows: size, columns: observations, scale: 1 / Math.sqrt(size) }
  return asSketch(draw, planFor(size).store(draw))
}
