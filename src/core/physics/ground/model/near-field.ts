// In a volume the cells are as large as the electrodes' spacing, so what an electrode reads of its neighbours is far off.
// That error arises around the two, and so goes with the resistivity there, whatever lies below.
import type { DenseMatrix } from '../../../linalg/dense.ts'
import { REMOTE } from '../../quadrupoles.ts'
import type { EarthSolver } from './earth-solver.ts'
import { distanceBetween, type Earth } from './earth.ts'
import { cellsAround } from './uniform-earth.ts'

/** Of the longest edge at either electrode. */
const NEAR = 1.1

/** A reading lacks `error` / √(σ₁σ₂), for the mean conductivities around two of its electrodes. */
interface Term {
  reading: number
  pair: [number, number]
  error: number
}

export class NearField {
  private readonly terms: Term[] = []
  private readonly around: { cell: number; share: number }[][]

  /** `ends` are a, b, m and n of each reading. */
  constructor(
    private readonly solver: EarthSolver,
    { exact, modelled }: NonNullable<Earth['uniform']>,
    ends: Int32Array,
  ) {
    const { mesh, electrodes } = solver.earth
    this.around = (mesh.dimension === 3 ? cellsAround(solver.earth) : []).map((cells) => {
      const whole = cells.reduce((sum, { share }) => sum + share, 0)
      return cells.map(({ cell, share }) => ({ cell, share: share / whole }))
    })
    const longest = this.around.map((cells, k) =>
      Math.max(
        ...cells.flatMap(({ cell }) =>
          Array.from(mesh.cells.subarray(4 * cell, 4 * cell + 4), (node) =>
            distanceBetween(mesh, node, electrodes[k]),
          ),
        ),
      ),
    )
    for (let term = 0; longest.length > 0 && term < ends.length; term++) {
      const [reading, end, side] = [term >> 2, (term >> 1) & 1, term & 1]
      const [source, reader] = [ends[4 * reading + end], ends[4 * reading + 2 + side]]
      if (source === REMOTE || reader === REMOTE) continue
      if (
        distanceBetween(mesh, electrodes[source], electrodes[reader]) >
        NEAR * Math.max(longest[source], longest[reader])
      )
        continue
      const at = source * electrodes.length + reader
      this.terms.push({
        reading,
        pair: [source, reader],
        error: (end === side ? 1 : -1) * (exact[at] - modelled[at]),
      })
    }
  }

  /** In place. Without conductivities, for an earth of 1 Ω·m. */
  correct(resistances: Float64Array, conductivities?: Float64Array): Float64Array {
    const local = this.localConductivities(conductivities)
    for (const { reading, pair, error } of this.terms)
      resistances[reading] += error / Math.sqrt(local[pair[0]] * local[pair[1]])
    return resistances
  }

  /** Adds the derivatives of those corrections, each times its reading's scale. */
  differentiate(conductivities: Float64Array, scales: Float64Array, { rows, values }: DenseMatrix): void {
    const { owners } = this.solver
    const local = this.localConductivities(conductivities)
    for (const { reading, pair, error } of this.terms) {
      const correction = (scales[reading] * error) / Math.sqrt(local[pair[0]] * local[pair[1]])
      for (const electrode of pair)
        for (const { cell, share } of this.around[electrode]) {
          const slope = (-correction * share * conductivities[cell]) / (2 * local[electrode])
          for (let corner = 4 * cell; corner < 4 * cell + 4; corner++)
            values[owners[corner] * rows + reading] += slope / 4
        }
    }
  }

  private localConductivities(conductivities?: Float64Array): number[] {
    return this.around.map((cells) =>
      cells.reduce((sum, { cell, share }) => sum + share * (conductivities?.[cell] ?? 1), 0),
    )
  }
}
