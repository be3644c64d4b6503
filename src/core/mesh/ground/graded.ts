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
  for (const [start, end] of lines.map((edge) => [mesh.origin[edge], mesh.end(edge)])) {
    let [from, done] = [start, 0]
    for (const share of stopsAlong(body.point(start), body.point(end), size)) {
      const vertex = body.splitAt(mesh.edgeBetween(from, end), (share - done) / (1 - done))
      if (vertex !== NONE) [from, done] = [vertex, share]
    }
    checkNodeCount(mesh.x.length)
  }
}

export function refineGraded(body: TriangulatedBody, size: Sizing): void {
  const refiner = new Refiner(body, size, checkNodeCount, AIMED_ANGLE)
  refiner.shieldCorners()
  divideBySize(body, size)
  refiner.improve()
}
