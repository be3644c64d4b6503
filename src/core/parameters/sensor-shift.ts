import { roughAt, type RoughValue } from '../base/rough.ts'
import type { Interpolation } from '../fem/sensors.ts'
import type { SparseMatrix } from '../linalg/sparse.ts'

/** Of a standard deviation of the shift: the distance between the spline's knots. */
const KNOT_SPACING = 0.25

/**
 * Readings as a smooth function of the sensors' shift: a quadratic B-spline through exact interpolations on a lattice
 * of shifts. Without it the cost would have a kink wherever a row of pixels crosses a cell's edge.
 */
export class SensorShift {
  /** Entries for each reading. */
  readonly width: number
  private readonly known = new Map<string, Interpolation>()

  constructor(
    private readonly observeMoved: (shift: number[]) => Interpolation,
    private readonly dimension: number,
    /** Each with its axis as the end of its path. */
    private readonly shifts: RoughValue[],
  ) {
    this.width = 3 ** shifts.length * (dimension + 1)
  }

  /** Fills a matrix that has `width` entries a row. */
  write(shift: number[], { layout, values, rows }: SparseMatrix): void {
    const corners = this.dimension + 1
    const knots = this.knotsAround(shift)
    if (this.known.size > 3 * knots.length) this.known.clear()
    knots.forEach(({ moved, share }, k) => {
      const placed = this.known.get(moved.join()) ?? this.observeMoved(moved)
      this.known.set(moved.join(), placed)
      for (let row = 0; row < rows; row++) {
        for (let corner = 0; corner < corners; corner++) {
          layout.columns[row * this.width + k * corners + corner] = placed.nodes[row * corners + corner]
          values[row * this.width + k * corners + corner] = share * placed.weights[row * corners + corner]
        }
      }
    })
  }

  private knotsAround(shift: number[]): { moved: number[]; share: number }[] {
    let knots = [{ moved: new Array<number>(this.dimension).fill(0), share: 1 }]
    for (const rough of this.shifts) {
      const axis = Number(rough.path.at(-1))
      const spacing = KNOT_SPACING * Math.abs(roughAt(rough, 1) - rough.about)
      const along = (shift[axis] - rough.about) / spacing
      const [nearest, t] = [Math.round(along), along - Math.round(along)]
      const shares = [(0.5 - t) ** 2 / 2, 0.75 - t * t, (0.5 + t) ** 2 / 2]
      knots = knots.flatMap(({ moved, share }) =>
        shares.map((own, k) => ({
          moved: moved.map((by, each) => (each === axis ? (nearest + k - 1) * spacing : by)),
          share: share * own,
        })),
      )
    }
    return knots
  }
}
