// What electrodes read on a uniform earth of any shape, with the singularity at the source taken out.
import { DenseMatrix } from '../../../linalg/dense.ts'
import type { Vector, Workspace } from '../../../linalg/workspace.ts'
import { besselK1 } from './bessel.ts'
import { strideOf, type Earth } from './earth.ts'
import { heightOf, shapesOf } from './quadratic.ts'
import { innerProduct, type Side } from '../../../mesh/simplex.ts'

const [INNER, OUTER, GAUSS] = [0.445948490915965, 0.091576213509771, 0.112701665379258]
const turned = (weight: number, small: number) =>
  [0, 1, 2].map((corner) => ({ weight, at: [0, 1, 2].map((k) => (k === corner ? 1 - 2 * small : small)) }))
/** Gauss's rules of degree 5 on a segment and 4 on a triangle, in barycentric coordinates. */
const RULES: Record<number, { weight: number; at: number[] }[]> = {
  2: [GAUSS, 0.5, 1 - GAUSS].map((t) => ({ weight: (t === 0.5 ? 8 : 5) / 18, at: [t, 1 - t] })),
  3: [...turned(0.223381589678011, INNER), ...turned(0.109951743655322, OUTER)],
}
const LEVEL = 1 - 1e-12

/** A source in an unbounded earth. */
interface Pole {
  at: number[]
  strength: number
}

const pointOf = ({ mesh: { dimension, points } }: Earth, node: number): number[] =>
  Array.from(points.subarray(node * dimension, (node + 1) * dimension))

/** The cells at each electrode, each with its share of all directions from there. */
export function cellsAround(earth: Earth): { cell: number; share: number }[][] {
  const { dimension, cells } = earth.mesh
  const found = new Map(
    Array.from(earth.electrodes, (node) => [node, [] as { cell: number; share: number }[]]),
  )
  function shareOf([a, b, c]: number[][]): number {
    if (dimension === 2) return Math.acos(innerProduct(a, b)) / (2 * Math.PI)
    // Van Oosterom and Strackee's solid angle.
    const across = [0, 1, 2].map((k) => b[(k + 1) % 3] * c[(k + 2) % 3] - b[(k + 2) % 3] * c[(k + 1) % 3])
    const spread = 1 + innerProduct(a, b) + innerProduct(b, c) + innerProduct(c, a)
    return Math.atan2(Math.abs(innerProduct(a, across)), spread) / (2 * Math.PI)
  }
  cells.forEach((node, corner) => {
    const own = found.get(node)
    if (!own) return
    const [cell, origin] = [Math.floor(corner / (dimension + 1)), pointOf(earth, node)]
    const directions = Array.from(cells.subarray(cell * (dimension + 1), (cell + 1) * (dimension + 1)))
      .filter((other) => other !== node)
      .map((other) => pointOf(earth, other).map((value, axis) => value - origin[axis]))
      .map((edge) => edge.map((value) => value / Math.hypot(...edge)))
    own.push({ cell, share: shareOf(directions) })
  })
  return Array.from(earth.electrodes, (node) => found.get(node) ?? [])
}

/** On the surface, the current has less room to spread. A buried source has an image in the air straight above it. */
function polesOf(earth: Earth): Pole[][] {
  const up = earth.mesh.dimension - 1
  return cellsAround(earth).map((cells, electrode) => {
    const share = cells.reduce((sum, own) => sum + own.share, 0)
    const at = pointOf(earth, earth.electrodes[electrode])
    if (share < 1 - 1e-6) return [{ at, strength: 1 / share }]
    const apart = ({ centre }: Side) => (centre[0] - at[0]) ** 2 + (up > 1 ? (centre[1] - at[1]) ** 2 : 0)
    const { normal, centre } = earth.surface.reduce((best, side) => (apart(side) < apart(best) ? side : best))
    const depth = (innerProduct(normal, centre) - innerProduct(normal, at)) / normal[up]
    return [at, at.with(up, at[up] + 2 * Math.abs(depth))].map((place) => ({ at: place, strength: 1 }))
  })
}

/** Adds the potential that stops the poles' current from crossing the surface. By reciprocity it needs no solve. */
function addTopography(
  workspace: Workspace,
  earth: Earth,
  poles: Pole[][],
  fields: Vector,
  out: DenseMatrix,
): void {
  const { mesh, surface, waves, width, unknowns, isPresent, pattern } = earth
  const { dimension } = mesh
  const [shapes, count, rule] = [shapesOf(dimension), poles.length, RULES[dimension]]
  const [loads, potentials] = [0, 1].map(() => new DenseMatrix(workspace, count, rule.length * waves.length))
  for (const { cell, opposite, nodes, normal, measure } of surface) {
    const corners = nodes.map((node) => pointOf(earth, node))
    loads.values.fill(0)
    potentials.values.fill(0)
    rule.forEach(({ weight, at }, sample) => {
      const [x, y, z = 0] = normal.map((_, axis) =>
        innerProduct(
          at,
          corners.map((corner) => corner[axis]),
        ),
      )
      const first = sample * waves.length * count
      for (let source = 0; source < count; source++)
        for (const { at: pole, strength } of poles[source]) {
          const offset = [x - pole[0], y - pole[1], z - (pole[2] ?? 0)]
          const distance = Math.sqrt(innerProduct(offset, offset))
          const outflow =
            (weight * measure * strength * innerProduct(normal, offset)) / (2 * Math.PI * distance)
          for (let wave = 0; wave < waves.length; wave++) {
            const k = waves[wave].wavenumber
            const slope = k > 0 ? k * besselK1(k * distance) : 0.5 / (distance * distance)
            loads.values[first + wave * count + source] += waves[wave].weight * outflow * slope
          }
        }
      const inCell = at.toSpliced(opposite, 0, 0)
      shapes.forEach((shape, own) => {
        const value = shape.reduce(
          (product, corner) => product * inCell[corner],
          heightOf(shape) * isPresent[cell * width + own],
        )
        for (let wave = 0; value > 0 && wave < waves.length; wave++) {
          const row = (wave * pattern.size + unknowns[cell * width + own]) * strideOf(earth)
          for (let k = 0; k < count; k++)
            potentials.values[first + wave * count + k] += value * fields[row + k]
        }
      })
    })
    out.addGram(1, potentials, loads)
  }
}

/** For 1 Ω·m and 1 A, receivers first. `fields` are the model's own on that earth, for each wave and electrode. */
export function uniformResponses(workspace: Workspace, earth: Earth, fields: Vector): Float64Array {
  const poles = polesOf(earth)
  const count = poles.length
  return workspace.scoped(() => {
    const responses = new DenseMatrix(workspace, count, count)
    poles.forEach((own, source) => {
      for (const { at, strength } of own)
        poles.forEach(([{ at: receiver }], k) => {
          const offset = at.map((value, axis) => value - receiver[axis])
          responses.values[source * count + k] +=
            strength / (4 * Math.PI * Math.sqrt(innerProduct(offset, offset)))
        })
    })
    if (earth.surface.some(({ normal }) => normal[normal.length - 1] < LEVEL))
      addTopography(workspace, earth, poles, fields, responses)
    const { values } = responses
    return values.map((value, i) => (value + values[(i % count) * count + Math.floor(i / count)]) / 2)
  })
}
