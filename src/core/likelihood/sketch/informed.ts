import { Random } from '../../base/random.ts'
import type { Misfit } from '../misfit.ts'
import { INFORMED_STREAM } from './distributions.ts'
import type { Sketch } from './sketch.ts'
import { DenseMatrix, dot, scale } from '../../linalg/dense.ts'
import { compose, transposeOf, type LinearOperator } from '../../linalg/operator.ts'
import { column, part, type Vector, type Workspace } from '../../linalg/workspace.ts'
import type { Linearization } from '../../physics/forward-model.ts'
import type { Prior } from '../../priors/prior.ts'

/** Random columns of Ω that share a pass over the factor. */
const BLOCK = 8
/** A remainder this small beside its row is rounding error: the row adds nothing to the others. */
const EXHAUSTED = 1e-13

/** What is sketched. Its misfit is read anew each time, since its weights may change. */
export interface SketchSource {
  readonly workspace: Workspace
  readonly misfit: Misfit
  readonly prior: Prior
  readonly readings: { count: number }
}

/**
 * Orthonormal rows that span 𝐉C𝐉ᵀΩ: the combinations of readings that the field can move most, for two PDE
 * solves each.
 */
export class InformedRows {
  private count = 0
  private readonly basis: DenseMatrix
  private readonly random: Random
  private readonly probes: Vector

  constructor(
    private readonly source: SketchSource,
    seed: number,
    capacity: number,
  ) {
    const { workspace, misfit } = source
    const readings = misfit.data.length
    this.random = new Random(seed, INFORMED_STREAM)
    this.basis = new DenseMatrix(workspace, readings, capacity, workspace.uninitialized(readings * capacity))
    this.probes = workspace.vector(BLOCK * readings)
    this.randomize(this.probes)
  }

  /** Adds rows up to `size` from a random Ω. They do not depend on the noise, so the sketch can be solved to the end. */
  addRandom(size: number, point: Linearization): Sketch {
    while (this.count < size) {
      const probes = this.firstProbes(Math.min(BLOCK, size - this.count))
      this.randomize(probes)
      this.addImages(probes, point)
    }
    return this.sketch()
  }

  /**
   * Adds rows up to `size` from two Krylov sequences: one starts from the part of the residual that the rows
   * miss, and one began at random. That fits the readings with a third of the rows of a random Ω, but the
   * rows hold some of the noise, so it suits only a search that stops by the true τ.
   */
  addFromResidual(size: number, point: Linearization): Sketch {
    const residual = this.firstProbes(1)
    this.source.misfit.residual(point.output, residual)
    this.orthonormalize(residual)
    while (this.count < size) this.addImages(this.firstProbes(Math.min(2, size - this.count)), point)
    return this.sketch()
  }

  private firstProbes(count: number): Vector {
    return part(this.probes, 0, count * this.basis.rows)
  }

  /** Replaces each probe ω by the new row that 𝐉C𝐉ᵀω gives. */
  private addImages(probes: Vector, point: LinearOperator): void {
    const { workspace, misfit, prior } = this.source
    const jacobian = compose(workspace, misfit.operator, point)
    const count = probes.length / jacobian.rows
    workspace.scoped(() => {
      const gradients = workspace.vector(count * jacobian.columns)
      const changes = workspace.vector(gradients.length)
      jacobian.applyTranspose(probes, gradients)
      prior.pullBack(gradients)
      prior.color(gradients, changes)
      jacobian.apply(changes, probes)
    })
    for (let k = 0; k < count; k++) {
      const row = column(probes, jacobian.rows, k)
      this.orthonormalize(row)
      this.basis.column(this.count++).set(row)
    }
  }

  private sketch(): Sketch {
    const rows = this.basis.view(this.basis.rows, this.count)
    const row = (index: number, out: Vector) => out.set(rows.column(index))
    return { ...transposeOf(rows), applyCost: rows.columns * rows.rows, row }
  }

  /** Against the rows so far. A vector that lies in their span is replaced by a random one. */
  private orthonormalize(vector: Vector): void {
    const { workspace } = this.source
    const earlier = this.basis.view(vector.length, this.count)
    const length = () => Math.sqrt(dot(workspace, vector, vector))
    for (; ; this.randomize(vector)) {
      const before = length()
      workspace.scoped(() => {
        const overlap = workspace.vector(this.count)
        for (let pass = 0; pass < 2; pass++) {
          earlier.applyTranspose(vector, overlap)
          earlier.addProduct(-1, overlap, vector)
        }
      })
      if (length() > EXHAUSTED * before) return scale(workspace, 1 / length(), vector)
    }
  }

  private randomize(vector: Vector): void {
    for (let i = 0; i < vector.length; i++) vector[i] = this.random.normal()
  }
}
