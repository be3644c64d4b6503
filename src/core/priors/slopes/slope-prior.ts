import { InputError } from '../../base/errors.ts'
import { median } from '../../base/median.ts'
import type { Random } from '../../base/random.ts'
import type { LinearElements } from '../../fem/linear-elements.ts'
import { addScaled, scale } from '../../linalg/dense.ts'
import { entryIndex } from '../../linalg/pattern.ts'
import type { LinearSolver } from '../../linalg/solvers/solver.ts'
import type { SparseMatrix } from '../../linalg/sparse.ts'
import { column, type Vector } from '../../linalg/workspace.ts'
import { FAR } from '../../mesh/ground/site.ts'
import { boundingBox, boxDiagonal } from '../../mesh/measure.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import { barycentricSlopes } from '../../mesh/simplex.ts'
import { isotropicElements } from '../isotropic.ts'
import type { AdaptivePrior } from '../prior.ts'
import { meanAtNodes, meanLength, type PriorSettings } from '../settings.ts'

/**
 * A cell's slope costs as its square up to a change of `knee` over its reach, and beyond as its power 2 − `easing`.
 * So an edge costs little, and in a blocky field less than the same change made gradually.
 */
const EDGES = { smooth: { knee: 0.35, easing: 1 }, blocky: { knee: 0.06, easing: 1.5 } }
/** Averaging with the neighbours flattens an edge by no more than this, and a spike at one node by far more. */
const EDGE_FLATTENING = 2.5
/** Slopes cost this power of the reach more, since roughness at the electrodes is commoner, and is seen better. */
const STIFFENING = 0.4
/** For each such corner of a cell. The ground's outermost nodes stand for all beyond, and would else be a cheap way to fit. */
const AT_FAR_NODE = 2
/** Of a uniform region's slopes, and of a known one's departure from its mean. */
const RIGID = 1e4

/** Only their ratios count: a longer one makes slopes along its axis cost more. */
const lengthsOf = ({ dimension }: Mesh, { correlationLength, layering = 1 }: PriorSettings): number[] =>
  Array.isArray(correlationLength)
    ? correlationLength
    : Array.from({ length: dimension }, (_, axis) => (axis < dimension - 1 ? layering : 1))

/**
 * The prior with the cost ½∫ w·ℓ²⁻ᵈ(|∇x|² + x²/L²) for u = mean + std·x, where ℓ is the local reach. It has no size of
 * its own: `std` is about the change from one place to the next that readings can tell from it. L is the correlation
 * length, or else the body's size. The weights w follow the edges of the iterate.
 */
export class SlopePrior implements AdaptivePrior {
  readonly mean: Vector
  readonly metric: SparseMatrix
  private readonly stretched: LinearElements
  private readonly solver: LinearSolver
  private readonly std: number
  private readonly edges: typeof EDGES.smooth
  /** Of each cell: its reach, its w·ℓ²⁻ᵈ where the field is level, and the same now. */
  private readonly reaches: Float64Array
  private readonly stiffness: Float64Array
  private readonly weights: Vector
  /** The lumped x²/L² term. */
  private readonly anchors: Vector

  constructor(
    private readonly elements: LinearElements,
    settings: PriorSettings,
    reach: Float64Array,
  ) {
    const { workspace, mesh, size, cellMeasures } = elements
    const { dimension, cells } = mesh
    const corners = dimension + 1
    this.std = settings.std
    this.edges = EDGES[settings.kind === 'blocky' ? 'blocky' : 'smooth']
    this.mean = workspace.vector(meanAtNodes(mesh, settings))
    this.metric = elements.zeroMatrix()
    this.solver = elements.solvers.createSolver()
    this.stretched = isotropicElements(elements, lengthsOf(mesh, settings))
    this.reaches = new Float64Array(cellMeasures.length)
    for (let i = 0; i < cells.length; i++) this.reaches[Math.floor(i / corners)] += reach[cells[i]] / corners
    const finest = reach.reduce((a, b) => Math.min(a, b))
    this.stiffness = this.reaches.map((own) => own ** (2 - dimension) * (own / finest) ** STIFFENING)
    this.anchors = workspace.vector(size)
    const range = Math.min(meanLength(settings), boxDiagonal(boundingBox(mesh)))
    for (let i = 0; i < cells.length; i++) {
      const cell = Math.floor(i / corners)
      this.anchors[cells[i]] += (this.stiffness[cell] * cellMeasures[cell]) / corners / range ** 2
    }
    const isFar = new Uint8Array(size)
    for (const node of mesh.boundaries.get(FAR) ?? []) isFar[node] = 1
    for (let i = 0; i < cells.length; i++)
      if (isFar[cells[i]]) this.stiffness[Math.floor(i / corners)] *= AT_FAR_NODE
    for (const [name, { mean }] of Object.entries(settings.uniformRegions ?? {}))
      for (const cell of mesh.regions?.get(name) ?? []) {
        this.stiffness[cell] *= RIGID
        if (mean === undefined) continue
        for (const node of cells.subarray(cell * corners, (cell + 1) * corners))
          [this.mean[node], this.anchors[node]] = [mean, RIGID]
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
    const { weights, reaches, stiffness, std, edges } = this
    const { workspace, pattern } = this.elements
    workspace.scoped(() => {
      const [averaged, ofAveraged] = [workspace.vector(x.length), workspace.vector(weights.length)]
      for (let node = 0; node < x.length; node++) {
        const [first, end] = [pattern.rowStart[node], pattern.rowStart[node + 1]]
        for (let entry = first; entry < end; entry++)
          averaged[node] += x[pattern.columns[entry]] / (end - first)
      }
      this.stretched.squaredSlopes(x, weights)
      this.stretched.squaredSlopes(averaged, ofAveraged)
      for (let cell = 0; cell < weights.length; cell++) {
        const squaredSlope = Math.min(weights[cell], EDGE_FLATTENING ** 2 * ofAveraged[cell])
        const squaredChange = edges.knee ** 2 + squaredSlope * (std * reaches[cell]) ** 2
        weights[cell] = stiffness[cell] * (EDGES.smooth.knee ** 2 / squaredChange) ** (edges.easing / 2)
      }
    })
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
