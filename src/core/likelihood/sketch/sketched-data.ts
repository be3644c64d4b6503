import { InputError } from '../../base/errors.ts'
import type { Misfit } from '../misfit.ts'
import { InformedRows, type SketchSource } from './informed.ts'
import type { SketchKind } from './kinds.ts'
import { createSketch, type Sketch } from './sketch.ts'
import { sketchedMisfit } from './sketched-misfit.ts'
import { hadamardSketch } from './srht.ts'
import { whitening } from './whitening.ts'
import type { Workspace } from '../../linalg/workspace.ts'
import type { Linearization } from '../../physics/forward-model.ts'

/** Past this a sketch costs more than the full data. */
const MAX_AUTO_SIZE = 4096
const FIRST_AUTO_SIZE = 16
/** An informed row costs two PDE solves, and a random one none. */
const GROWTH = { informed: 1.3, random: 2 }

export interface SketchChoice {
  kind: SketchKind
  size: number | 'auto'
  seed: number
  whiten: boolean
}

/** Any sketch that does not depend on the problem. */
export function randomSketch(
  workspace: Workspace,
  { kind, size, seed }: { kind: SketchKind; size: number; seed: number },
  readings: number,
): Sketch {
  if (kind === 'informed') throw new TypeError('An informed sketch needs a problem.')
  if (kind === 'srht') return hadamardSketch(workspace, size, readings, seed)
  return createSketch(workspace, { kind, size, seed }, readings)
}

/** The misfits of one sketch at any size. A larger one keeps the rows of a smaller one. */
export class SketchedData {
  /** Of the last misfit made. */
  size = 0
  private readonly largestSize: number
  private readonly readings: number
  private readonly informed?: InformedRows

  constructor(
    private readonly source: SketchSource,
    readonly choice: SketchChoice,
  ) {
    const { kind, size, seed } = choice
    this.readings = source.misfit.data.length
    const storableRows = Math.floor(source.workspace.freeBytes / 4 / (8 * this.readings))
    const limit = Math.min(this.readings, kind === 'informed' ? storableRows : Infinity)
    this.largestSize = size === 'auto' ? Math.min(limit, MAX_AUTO_SIZE) : size
    if (kind === 'informed' && this.largestSize > limit) {
      const fault = `An informed sketch of these readings fits in memory with at most ${limit} rows.`
      throw new InputError(fault, 'Give a smaller size.', { key: 'size' })
    }
    if (kind === 'informed') this.informed = new InformedRows(source, seed, this.largestSize)
  }

  get isOrthonormal(): boolean {
    return this.choice.whiten || this.choice.kind === 'informed'
  }

  /** τ′. Orthonormal rows hold n of the noise's N degrees of freedom, where the paper's stand for them all. */
  tauOf(misfitCost: number): number {
    return (2 * misfitCost) / (this.isOrthonormal ? this.size : this.source.readings.count)
  }

  /** The τ of all the readings, if the sketch stands for them. Informed rows leave out only noise. */
  apparentTau(misfitCost: number): number {
    return this.informed ? 1 + (2 * misfitCost - this.size) / this.readings : this.tauOf(misfitCost)
  }

  /** The next misfit of an automatic size. */
  grow(point: Linearization): Misfit | undefined {
    if (this.size === this.largestSize) return undefined
    const larger = 2 * Math.ceil((GROWTH[this.informed ? 'informed' : 'random'] * this.size) / 2)
    return this.misfit(Math.min(this.largestSize, Math.max(FIRST_AUTO_SIZE, larger)), point)
  }

  /** An informed sketch takes its new rows from `point`. */
  misfit(size: number, point: Linearization): Misfit {
    const { workspace, misfit: full } = this.source
    this.size = size
    const sketch = this.rows(size, point)
    const sketched = sketchedMisfit(workspace, full, sketch)
    if (!this.choice.whiten || this.informed) return sketched
    return sketched.through(whitening(workspace, sketch))
  }

  private rows(size: number, point: Linearization): Sketch {
    const { informed, choice } = this
    if (!informed) return randomSketch(this.source.workspace, { ...choice, size }, this.readings)
    return choice.size === 'auto' ? informed.addFromResidual(size, point) : informed.addRandom(size, point)
  }
}
