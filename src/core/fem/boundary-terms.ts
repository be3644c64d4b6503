import type { LinearElements } from './linear-elements.ts'
import type { LoadedBody, Loads } from './loads.ts'
import { placePointSources } from './point-sources.ts'
import { addScaled } from '../linalg/dense.ts'
import { entryIndex } from '../linalg/pattern.ts'
import type { SparseMatrix } from '../linalg/sparse.ts'
import { column, type Vector } from '../linalg/workspace.ts'

/** A level near the state's own: the first fixed value, or else the first ambient. */
export function referenceLevel({ boundaries }: Loads): number {
  const conditions = [...boundaries.values()]
  return (
    conditions.find((condition) => 'value' in condition)?.value ??
    conditions.filter((condition) => 'robin' in condition).find(({ robin }) => robin > 0)?.ambient ??
    0
  )
}

/**
 * The parts of the state equation that do not depend on the conductivity, for a block of experiments.
 * The unknown is w − `level`, so that millikelvins near 300 K keep their digits.
 */
export class BoundaryTerms {
  readonly level: number
  readonly experiments: number
  readonly robinMatrix: SparseMatrix
  private readonly loads: Vector
  /** Zero at free nodes. */
  private readonly fixedValues: Vector
  private readonly fixedNodes: Int32Array

  /** With `mixtures`, each experiment here is one of those weighted sums of the body's own. */
  constructor(
    private readonly elements: LinearElements,
    body: LoadedBody,
    mixtures?: Float64Array[],
  ) {
    const { workspace, size, mesh } = elements
    const given = body.experiments ?? [body]
    this.level = referenceLevel(body)
    this.experiments = mixtures?.length ?? given.length
    this.robinMatrix = elements.zeroMatrix()
    this.loads = workspace.vector(this.experiments * size)
    this.fixedValues = workspace.vector(this.experiments * size)

    const fixedNodes = new Set<number>()
    for (const [name, condition] of body.boundaries) {
      const facets = mesh.boundaries.get(name) ?? new Int32Array()
      if ('robin' in condition) elements.addBoundaryMass(facets, condition.robin, this.robinMatrix)
      if ('value' in condition) for (const node of facets) fixedNodes.add(node)
    }
    this.fixedNodes = Int32Array.from(fixedNodes)

    const pointLoads = placePointSources(mesh, given)
    given.forEach((loads, index) =>
      workspace.scoped(() => {
        const [load, values] = [workspace.vector(size), workspace.vector(size)]
        this.assemble(loads, load, values)
        for (const { node, rate } of pointLoads[index]) load[node] += rate
        const shares = mixtures?.map((weights, k) => [k, weights[index]]) ?? [[index, 1]]
        for (const [k, weight] of shares) {
          addScaled(workspace, weight, load, column(this.loads, size, k))
          addScaled(workspace, weight, values, column(this.fixedValues, size, k))
        }
      }),
    )
  }

  /** Whether anything fixes the level of the state. */
  get isAnchored(): boolean {
    return this.fixedNodes.length > 0 || this.robinMatrix.values.some((value) => value > 0)
  }

  /** The right-hand sides for a matrix that has yet to be constrained, with the fixed values moved into them. */
  writeLoads(matrix: SparseMatrix, out: Vector): void {
    out.set(this.loads)
    if (this.fixedNodes.length > 0) matrix.addProduct(-1, this.fixedValues, out)
    for (let start = 0; start < out.length; start += this.elements.size) {
      for (const node of this.fixedNodes) out[start + node] = this.fixedValues[start + node]
    }
  }

  /** Leaves identity rows and columns for the fixed nodes. */
  constrain(matrix: SparseMatrix): void {
    const { pattern } = this.elements
    for (const node of this.fixedNodes) {
      for (let entry = pattern.rowStart[node]; entry < pattern.rowStart[node + 1]; entry++) {
        const neighbour = pattern.columns[entry]
        matrix.values[entry] = matrix.values[entryIndex(pattern, neighbour, node)] =
          neighbour === node ? 1 : 0
      }
    }
  }

  /** Increments and adjoints vanish at fixed nodes, so their loads there must too. */
  clearFixed(block: Vector): void {
    const { fixedNodes } = this
    for (let start = 0; start < block.length; start += this.elements.size) {
      for (let i = 0; i < fixedNodes.length; i++) block[start + fixedNodes[i]] = 0
    }
  }

  private assemble({ boundaries, source }: Loads, load: Vector, values: Vector): void {
    const { elements, level } = this
    if (source !== 0) elements.addVolumeLoad(source, load)
    for (const [name, condition] of boundaries) {
      const facets = elements.mesh.boundaries.get(name) ?? new Int32Array()
      if ('flux' in condition) elements.addBoundaryLoad(facets, condition.flux, load)
      else if ('robin' in condition)
        elements.addBoundaryLoad(facets, condition.robin * (condition.ambient - level), load)
      else for (const node of facets) values[node] = condition.value - level
    }
  }
}
