import { InputError } from '../../base/errors.ts'
import { median } from '../../base/median.ts'
import type { Random } from '../../base/random.ts'
import { LinearElements } from '../../fem/linear-elements.ts'
import { addScaled, scale } from '../../linalg/dense.ts'
import { entryIndex } from '../../linalg/pattern.ts'
import type { LinearSolver } from '../../linalg/solvers/solver.ts'
import type { SparseMatrix } from '../../linalg/sparse.ts'
import { column, type Vector } from '../../linalg/workspace.ts'
import { boundingBox, boxDiagonal } from '../../mesh/measure.ts'
import { barycentricSlopes } from '../../mesh/simplex.ts'
import type { AdaptivePrior } from '../prior.ts'
import { meanAtNodes, type PriorSettings } from '../settings.ts'

export const TUNE = { flat: 1.8, range: 1, depth: 0.4, knee: 0.5, power: 1 }
/** Of a uniform region's slopes, and of a known one's departure from its mean. */
const RIGID = 1e4

export class SlopePrior implements AdaptivePrior {
  readonly mean: Vector
  readonly metric: SparseMatrix
  private readonly stretched: LinearElements
  private readonly solver: LinearSolver
  private readonly std: number
  private readonly reaches: Float64Array
  private readonly stiffness: Float64Array
  private readonly weights: Vector
  private readonly anchors: Vector

  constructor(
    private readonly elements: LinearElements,
    settings: PriorSettings,
    reach: Float64Array,
  ) {
    const { workspace, mesh, size, cellMeasures } = elements
    const { dimension, points, cells } = mesh
    const corners = dimension + 1
    this.std = settings.std
    this.mean = workspace.vector(meanAtNodes(mesh, settings))
    this.metric = elements.zeroMatrix()
    this.solver = elements.solvers.createSolver()
    const stretches = Array.from(
      { length: dimension },
      (_, axis) => TUNE.flat ** (Number(axis === dimension - 1) - 1 / dimension),
    )
    this.stretched = new LinearElements(
      workspace,
      {
        ...mesh,
        points: points.map((value, i) => (value - points[i % dimension]) * stretches[i % dimension]),
      },
      elements,
    )
    this.reaches = cellMeasures.map(
      (_, cell) =>
        cells.subarray(cell * corners, (cell + 1) * corners).reduce((sum, node) => sum + reach[node], 0) /
        corners,
    )
    const finest = reach.reduce((a, b) => Math.min(a, b))
    this.stiffness = this.reaches.map((own) => own ** (2 - dimension) * (own / finest) ** TUNE.depth)
    this.anchors = workspace.vector(size)
    const range = TUNE.range * boxDiagonal(boundingBox(mesh))
    cells.forEach((node, i) => {
      const cell = Math.floor(i / corners)
      this.anchors[node] += (this.stiffness[cell] * cellMeasures[cell]) / corners / range ** 2
    })
    for (const [name, { mean }] of Object.entries(settings.uniformRegions ?? {}))
      for (const cell of mesh.regions?.get(name) ?? []) {
        this.stiffness[cell] *= RIGID
        for (const node of mean === undefined ? [] : cells.subarray(cell * corners, (cell + 1) * corners))
          [this.mean[node], this.anchors[node]] = [mean ?? 0, RIGID]
      }
    this.weights = workspace.vector(this.stiffness)
    this.factorize()
  }

  get solves(): number {
    return this.solver.solves
  }

  color(x: Vector, out: Vector): void {
    out.set(x)
    scale(this.elements.workspace, this.std, out)
  }

  pullBack(derivatives: Vector): void {
    this.solver.solve(derivatives)
    scale(this.elements.workspace, this.std, derivatives)
  }

  whiten(change: Vector, out: Vector): void {
    addScaled(this.elements.workspace, 1 / this.std, change, out.fill(0))
  }

  adapt(x: Vector): void {
    const { weights, reaches, stiffness, std } = this
    this.stretched.squaredSlopes(x, weights)
    for (let cell = 0; cell < weights.length; cell++)
      weights[cell] =
        stiffness[cell] * (1 + weights[cell] * ((std * reaches[cell]) / TUNE.knee) ** 2) ** (-TUNE.power / 2)
    this.factorize()
  }

  /** b ~ N(0, metric): the stiffness of each cell acts on a linear function with a random slope. */
  drawLoad(random: Random, out: Vector): void {
    const { mesh, cellMeasures } = this.stretched
    const { dimension, cells } = mesh
    const slopes = new Float64Array((dimension + 1) * dimension)
    for (let node = 0; node < out.length; node++) out[node] = Math.sqrt(this.anchors[node]) * random.normal()
    for (let cell = 0; cell < cellMeasures.length; cell++) {
      barycentricSlopes(mesh, cell, slopes)
      for (let axis = 0; axis < dimension; axis++) {
        const flow = Math.sqrt(this.weights[cell] * cellMeasures[cell]) * random.normal()
        for (let corner = 0; corner <= dimension; corner++)
          out[cells[cell * (dimension + 1) + corner]] += flow * slopes[corner * dimension + axis]
      }
    }
  }

  sampleWhite(random: Random, out: Vector): void {
    const { size } = this.elements
    for (let k = 0; k < out.length / size; k++) this.drawLoad(random, column(out, size, k))
    this.solver.solve(out)
  }

  variance(): Float64Array {
    return this.elements.workspace.scoped(() => {
      const factor = this.elements.solvers.createSolver()
      factor.update(this.metric.values)
      return factor.inverseDiagonal().map((value) => value * this.std ** 2)
    })
  }

  typicalStd(): number {
    return Math.sqrt(median(this.variance()))
  }

  private factorize(): void {
    const { metric, anchors } = this
    metric.values.fill(0)
    this.stretched.addStiffness(this.weights, metric)
    anchors.forEach(
      (anchor, node) => (metric.values[entryIndex(this.elements.pattern, node, node)] += anchor),
    )
    if (!this.solver.update(metric.values))
      throw new InputError(
        'The prior cannot be formed: its lengths are out of all scale with the mesh.',
        "Give correlation lengths near the body's size, or none.",
        { key: 'prior' },
      )
  }
}
