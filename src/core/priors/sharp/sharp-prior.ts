import type { LinearElements } from '../../fem/linear-elements.ts'
import type { LinearOperator } from '../../linalg/operator.ts'
import { entryIndex } from '../../linalg/pattern.ts'
import type { LinearSolver } from '../../linalg/solvers/solver.ts'
import type { SparseMatrix } from '../../linalg/sparse.ts'
import type { Vector } from '../../linalg/workspace.ts'
import { exteriorFacets } from '../../mesh/facets.ts'
import type { ReweighedPrior } from '../prior.ts'
import { meanLength, type PriorSettings } from '../settings.ts'
import { sensitivityEmphasis } from './emphasis.ts'

/** Times 1/std: the cost of a surface ℓᵈ⁻¹ between phases, of a volume ℓᵈ of inclusion, and of ℓᵈ⁻¹ of it on the body's surface. */
const COST_OF = { edge: 1, volume: 2, surface: 30 }
/** The phase beyond which more of it costs little. */
const KNEE = 0.5
/** |x| and ℓ|∇x| are rounded off below this, as the sharpness goes from 0 to 1. */
const ROUNDING = { first: 0.3, last: 0.015 }

/**
 * Total variation and sparsity of a phase field, by reweighted least squares: at each iterate the cost is replaced
 * by the quadratic ½xᵀPx that touches it there. P is the metric, so it preconditions CG, and x needs no colouring.
 */
export class SharpPrior implements ReweighedPrior {
  readonly mean: Vector
  readonly metric: SparseMatrix
  readonly nodeMeasures: Vector
  /** Scales the cost at each node. */
  private readonly emphasis: Float64Array
  private readonly surfaceMeasures: Vector
  private readonly solver: LinearSolver

  constructor(
    private readonly elements: LinearElements,
    private readonly settings: PriorSettings,
  ) {
    const { workspace, size, mesh } = elements
    this.mean = workspace.vector(size)
    this.metric = elements.zeroMatrix()
    this.emphasis = new Float64Array(size).fill(1)
    this.nodeMeasures = workspace.vector(size)
    this.surfaceMeasures = workspace.vector(size)
    this.solver = elements.solvers.createSolver()
    elements.addVolumeLoad(1, this.nodeMeasures)
    if (settings.inclusions?.awayFromSurface)
      elements.addBoundaryLoad(exteriorFacets(mesh), 1, this.surfaceMeasures)
    this.reweigh(this.mean, 0)
  }

  get solves(): number {
    return this.solver.solves
  }

  color(x: Vector, out: Vector): void {
    out.set(x)
  }

  pullBack(derivatives: Vector): void {
    this.solver.solve(derivatives)
  }

  emphasize(jacobian: LinearOperator): void {
    this.emphasis.set(sensitivityEmphasis(this.elements.workspace, jacobian, this.nodeMeasures))
  }

  /** At a concavity of 0 the cost of volume is |x|; at 1 it favours full phases over partial ones. */
  reweigh(phase: Vector, concavity: number): void {
    const rounding = ROUNDING.first * (ROUNDING.last / ROUNDING.first) ** concavity
    const { elements, metric, emphasis } = this
    const { workspace, mesh, pattern } = elements
    const corners = mesh.dimension + 1
    const length = meanLength(this.settings)
    const strength = 1 / (this.settings.std * length ** mesh.dimension)
    metric.values.fill(0)
    workspace.scoped(() => {
      const weights = workspace.vector(elements.cellMeasures.length)
      elements.squaredSlopes(phase, weights)
      for (let cell = 0; cell < weights.length; cell++) {
        let stress = 0
        for (let i = cell * corners; i < (cell + 1) * corners; i++)
          stress += emphasis[mesh.cells[i]] / corners
        weights[cell] =
          (strength * COST_OF.edge * stress * length ** 2) /
          Math.sqrt(weights[cell] * length ** 2 + rounding ** 2)
      }
      elements.addStiffness(weights, metric)
    })
    for (let node = 0; node < phase.length; node++) {
      const size = Math.sqrt(phase[node] ** 2 + rounding ** 2)
      const slope = 1 - concavity + (concavity * 2 * KNEE) / (KNEE + size) ** 2
      const inside = COST_OF.volume * emphasis[node] * this.nodeMeasures[node] * slope
      const outside = COST_OF.surface * length * this.surfaceMeasures[node]
      metric.values[entryIndex(pattern, node, node)] += (strength * (inside + outside)) / size
    }
    if (!this.solver.update(metric.values))
      throw new RangeError('The prior of the inclusions is out of scale with the mesh.')
  }
}
