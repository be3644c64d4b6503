// Triangles that grow with the distance from the electrodes.
import { InputError } from '../../base/errors.ts'
import { median } from '../../base/median.ts'
import { TriangulatedBody } from '../outline/body.ts'
import { between, distance, type Point } from '../outline/plane.ts'
import { Refiner, type Sizing } from '../outline/refinement.ts'
import { NONE } from '../outline/triangulation.ts'
import type { Electrode } from './electrodes.ts'
import { AIMED_ANGLE, MOST_NODES, type Fineness } from './sizes.ts'

export function cellAt({ spacing, sideways, isOver, isUnder }: Electrode, fineness: Fineness): number {
  const inBorehole = Math.min(fineness.boreholeCell * spacing, sideways / fineness.cellsBetweenBoreholes)
  return Math.max(fineness.cell * spacing, isOver || isUnder ? inBorehole : 0)
}

export class GradedSizing implements Sizing {
  readonly cellSize: number
  /** x, y and the cell size of each site. */
  private readonly sites: Float64Array

  constructor(
    sites: { at: number[]; size: number }[],
    private readonly growth: number,
  ) {
    this.sites = Float64Array.from(sites.flatMap(({ at, size }) => [at[0], at[1], size]))
    this.cellSize = median(Float64Array.from(sites, ({ size }) => size))
  }

  at(point: Point): number {
    const { sites, growth } = this
    let least = Infinity
    for (let k = 0; k < sites.length; k += 3) {
      const dx = sites[k] - point[0]
      const dy = sites[k + 1] - point[1]
      least = Math.min(least, sites[k + 2] + growth * Math.sqrt(dx * dx + dy * dy))
    }
    return least
  }
}

export function checkNodeCount(nodes: number): void {
  if (nodes <= MOST_NODES) return
  throw new InputError(
    `The ground would take over ${MOST_NODES.toLocaleString('en-US')} nodes.`,
    'Make the cells larger, and check the unit of the positions.',
    { key: 'mesh.cellSize' },
  )
}

/** The shares of the way from a to b that part it into pieces of about the wanted size. */
function stopsAlong(a: Point, b: Point, size: Sizing): number[] {
  const length = distance(a, b)
  // Steps of a quarter of a cell.
  const steps = [0]
  for (let share = 0; share < 1; checkNodeCount(steps.length / 4))
    steps.push((share += size.at(between(a, b, share)) / length / 4))
  const last = steps.length - 1
  const quarters = last - (steps[last] - 1) / (steps[last] - steps[last - 1])
  const parts = Math.max(1, Math.round(quarters / 4 + 0.1))
  if (parts === 2 && Math.abs(size.at(a) / size.at(b) - 1) < 0.1) return [0.5]
  return Array.from({ length: parts - 1 }, (_, k) => {
    const step = ((k + 1) * quarters) / parts
    const whole = Math.floor(step)
    return steps[whole] + (step - whole) * (steps[whole + 1] - steps[whole])
  })
}

function divideBySize(body: TriangulatedBody, size: Sizing): void {
  const { mesh } = body
  const lines = [...mesh.tag.keys()].filter((edge) => edge < mesh.twin[edge] && body.isBodyLine(edge))
  const spans = lines.map((edge) => {
    const [from, to] = [mesh.origin[edge], mesh.end(edge)]
    return { from, to, shares: [0, ...stopsAlong(body.point(from), body.point(to), size), 1] }
  })
  // From the middle outwards, which takes the fewest flips.
  for (const { from, to, shares } of spans) {
    if (shares.length === 2) continue
    const half = shares.length >> 1
    const share = (shares[half] - shares[0]) / (shares[shares.length - 1] - shares[0])
    const middle = body.splitAt(mesh.edgeBetween(from, to), share)
    if (middle === NONE) continue
    spans.push(
      { from, to: middle, shares: shares.slice(0, half + 1) },
      { from: middle, to, shares: shares.slice(half) },
    )
    checkNodeCount(mesh.x.length)
  }
}

export function refineGraded(body: TriangulatedBody, size: Sizing): void {
  const refiner = new Refiner(body, size, checkNodeCount, AIMED_ANGLE)
  refiner.shieldCorners()
  divideBySize(body, size)
  refiner.improve()
}
