import { InputError } from '../../base/errors.ts'
import type { Random } from '../../base/random.ts'
import type { LinearElements } from '../../fem/linear-elements.ts'
import { addScaled, dot } from '../../linalg/dense.ts'
import type { LinearSolver } from '../../linalg/solvers/solver.ts'
import type { SparseMatrix } from '../../linalg/sparse.ts'
import { column, type Vector } from '../../linalg/workspace.ts'
import { exteriorFacets } from '../../mesh/facets.ts'
import type { Dimension } from '../../mesh/mesh.ts'
import { isotropicElements } from '../isotropic.ts'
import type { GaussianPrior } from '../prior.ts'
import { meanLength, type PriorSettings } from '../settings.ts'

/** Γ(ν) for ν = 2 − d/2 */
const GAMMA_OF_NU = { 1: Math.sqrt(Math.PI) / 2, 2: 1, 3: Math.sqrt(Math.PI) }
/** Of the Robin term that keeps the variance from swelling at the boundary. */
const BOUNDARY_DIVISOR = 1.42
const STD_PROBES = 16
/** Of δ: the step of the central difference in `variance`, whose error is at most its square. */
const MASS_STEP = 0.003

/** γ and δ of the Matérn field with this std and correlation length on an unbounded domain. */
export function maternCoefficients(dimension: Dimension, settings: PriorSettings) {
  const nu = 2 - dimension / 2
  const kappa = Math.sqrt(8 * nu) / meanLength(settings)
  const gamma =
    1 / (settings.std * kappa ** nu * Math.sqrt((4 * Math.PI) ** (dimension / 2) / GAMMA_OF_NU[dimension]))
  return { gamma, delta: gamma * kappa ** 2 }
}

/**
 * The prior with covariance C = A⁻¹MA⁻¹. In its white coordinates x, with u = mean + A⁻¹Mx, the prior's
 * cost is ½xᵀMx: it is the identity in the inner product of M, and M is never inverted.
 */
export class MaternPrior implements GaussianPrior {
  readonly mean: Vector
  /** The mass matrix M. */
  readonly metric: SparseMatrix
  private readonly operator: SparseMatrix
  private readonly delta: number
  private readonly solver: LinearSolver

  constructor(
    private readonly elements: LinearElements,
    settings: PriorSettings,
  ) {
    const { workspace, mesh } = elements
    const { gamma, delta } = maternCoefficients(mesh.dimension, settings)
    this.delta = delta
    this.mean = settings.meanField
      ? workspace.vector(settings.meanField)
      : workspace.vector(elements.size).fill(settings.mean)
    this.metric = elements.zeroMatrix()
    this.operator = elements.zeroMatrix()
    this.solver = elements.solvers.createSolver()
    elements.addMass(1, this.metric)
    addScaled(workspace, delta, this.metric.values, this.operator.values)
    workspace.scoped(() => {
      const isotropic = isotropicElements(elements, settings.correlationLength)
      isotropic.addStiffness(workspace.vector(elements.cellMeasures.length).fill(gamma), this.operator)
      isotropic.addBoundaryMass(
        exteriorFacets(mesh),
        Math.sqrt(gamma * delta) / BOUNDARY_DIVISOR,
        this.operator,
      )
    })
    if (!this.solver.update(this.operator.values)) {
      throw new InputError(
        'The prior cannot be formed: its std or correlation length is out of all scale with the mesh.',
        "Give a std near 1, and a correlation length in the mesh's units that is no more than the body's size.",
        { key: 'prior' },
      )
    }
  }

  get solves(): number {
    return this.solver.solves
  }

  /** A⁻¹Mx: from white coordinates to a change of u. */
  color(x: Vector, out: Vector): void {
    this.metric.apply(x, out)
    this.solver.solve(out)
  }

  /** g ← A⁻¹g: from a derivative by u to a gradient in white coordinates. */
  pullBack(derivatives: Vector): void {
    this.solver.solve(derivatives)
  }

  /** M⁻¹A·change. It takes a factorization. */
  whiten(change: Vector, out: Vector): void {
    this.operator.apply(change, out)
    this.solveMass(out)
  }

  /** b ~ N(0, M). A cell's mass is a multiple of I + 11ᵀ, so b is drawn cell by cell. */
  drawLoad(random: Random, out: Vector): void {
    const { mesh, cellMeasures } = this.elements
    const corners = mesh.dimension + 1
    out.fill(0)
    for (let cell = 0; cell < cellMeasures.length; cell++) {
      const amplitude = Math.sqrt(cellMeasures[cell] / (corners * (corners + 1)))
      const common = random.normal()
      for (let i = cell * corners; i < (cell + 1) * corners; i++) {
        out[mesh.cells[i]] += amplitude * (common + random.normal())
      }
    }
  }

  /** mean + A⁻¹b */
  sample(random: Random, out: Vector): void {
    this.drawLoad(random, out)
    this.solver.solve(out)
    addScaled(this.elements.workspace, 1, this.mean, out)
  }

  /** A block of samples in white coordinates, M⁻¹b. It takes a factorization. */
  sampleWhite(random: Random, out: Vector): void {
    const { size } = this.elements
    for (let k = 0; k < out.length / size; k++) this.drawLoad(random, column(out, size, k))
    this.solveMass(out)
  }

  private solveMass(block: Vector): void {
    this.elements.workspace.scoped(() => {
      const mass = this.elements.solvers.createSolver()
      mass.update(this.metric.values)
      mass.solve(block)
    })
  }

  /** Cᵢᵢ at every node, by selected inversion: C is the derivative of −(A + εM)⁻¹ by ε. */
  variance(): Float64Array {
    const { workspace, solvers } = this.elements
    const step = MASS_STEP * this.delta
    const [less, more] = [-step, step].map((shift) =>
      workspace.scoped(() => {
        const shifted = workspace.vector(this.operator.values)
        const factor = solvers.createSolver()
        addScaled(workspace, shift, this.metric.values, shifted)
        if (!factor.update(shifted)) throw new Error('The prior is too near singular for its variance.')
        return factor.inverseDiagonal()
      }),
    )
    return less.map((value, i) => (value - more[i]) / (2 * step))
  }

  /** √Cᵢᵢ at the given nodes, exactly, for a solve each. */
  pointwiseStd(nodes: number[]): number[] {
    const { workspace, size } = this.elements
    return workspace.scoped(() => {
      const responses = workspace.vector(size * nodes.length)
      const weighted = workspace.vector(responses.length)
      nodes.forEach((node, k) => (responses[k * size + node] = 1))
      this.solver.solve(responses)
      this.metric.apply(responses, weighted)
      return nodes.map((_, k) =>
        Math.sqrt(dot(workspace, column(responses, size, k), column(weighted, size, k))),
      )
    })
  }

  /** The median of √Cᵢᵢ over a spread of nodes. The setting `std` holds only far from any boundary. */
  typicalStd(): number {
    const nodes = Array.from({ length: STD_PROBES }, (_, k) =>
      Math.floor(((k + 0.5) * this.elements.size) / STD_PROBES),
    )
    return this.pointwiseStd(nodes).sort((a, b) => a - b)[STD_PROBES / 2]
  }
}
