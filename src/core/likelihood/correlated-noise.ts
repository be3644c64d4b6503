import { Random } from '../base/random.ts'
import type { PointLayout } from '../formats/tables/readings/observations.ts'
import { sparseOfWidth, type SparseMatrix } from '../linalg/sparse.ts'
import type { Workspace } from '../linalg/workspace.ts'
import type { Dimension } from '../mesh/mesh.ts'
import { binsHolding } from '../mesh/point-bins.ts'

/** This `share` of the noise's variance has the correlation exp(−d²/2·length²) between readings d apart. */
export interface NoiseCorrelation {
  length: number
  share: number
}

const NEIGHBOURS = 30
const STREAM = 23

/** The last row of L⁻¹, for the Cholesky factor L of the correlation among these readings. */
function lastWhiteningRow(members: number[], correlation: (a: number, b: number) => number): Float64Array {
  const size = members.length
  const factor = new Float64Array(size * size)
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      let sum = i === j ? 1 : correlation(members[i], members[j])
      for (let k = 0; k < j; k++) sum -= factor[i * size + k] * factor[j * size + k]
      factor[i * size + j] = i === j ? Math.sqrt(sum) : sum / factor[j * size + j]
    }
  }
  const row = new Float64Array(size)
  for (let i = size - 1; i >= 0; i--) {
    let sum = Number(i === size - 1)
    for (let k = i + 1; k < size; k++) sum -= factor[k * size + i] * row[k]
    row[i] = sum / factor[i * size + i]
  }
  return row
}

/**
 * A sparse W that makes such noise white (Vecchia): each reading less what its nearest predecessors say of it.
 * The order is random and the neighbourhoods follow it, so the first readings are far apart and span long lengths.
 */
export function decorrelation(
  workspace: Workspace,
  dimension: Dimension,
  { points, experiments }: PointLayout,
  { length, share }: NoiseCorrelation,
): SparseMatrix {
  const count = points.length / dimension
  function squaredDistance(a: number, b: number): number {
    let sum = 0
    for (let axis = 0; axis < dimension; axis++)
      sum += (points[a * dimension + axis] - points[b * dimension + axis]) ** 2
    return sum
  }
  const correlation = (a: number, b: number) => share * Math.exp(-squaredDistance(a, b) / (2 * length ** 2))
  const random = new Random(0, STREAM)
  const lots = Float64Array.from({ length: count }, () => random.uniform())
  const order = Int32Array.from(lots.keys()).sort((a, b) => lots[a] - lots[b])
  const width = NEIGHBOURS + 1
  const [columns, weights] = [new Int32Array(count * width), new Float64Array(count * width)]
  for (let end = count; end > 0; end >>= 1) {
    const sofar = order.subarray(0, end)
    const places = Float64Array.from(
      { length: end * dimension },
      (_, i) => points[sofar[Math.floor(i / dimension)] * dimension + (i % dimension)],
    )
    const { bins } = binsHolding(
      NEIGHBOURS / 2,
      dimension,
      places,
      experiments && sofar.map((reading) => experiments[reading]),
    )
    for (let rank = end >> 1; rank < end; rank++) {
      const reading = order[rank]
      const nearest = bins
        .near(rank)
        .filter((other) => other < rank)
        .map((other) => ({ other: order[other], distance: squaredDistance(reading, order[other]) }))
        .sort((a, b) => a.distance - b.distance)
      const members = [...nearest.slice(0, NEIGHBOURS).map(({ other }) => other), reading]
      columns.set(members, reading * width)
      weights.set(lastWhiteningRow(members, correlation), reading * width)
    }
  }
  return sparseOfWidth(workspace, count, width, columns, weights)
}
