import { expect, it } from 'vitest'
import { buildShape } from '../../src/core/mesh/shapes/index.ts'
import { solveState } from '../../src/core/physics/simulate.ts'
import { innerProduct } from '../problems.ts'

// With k = 1 + a·x, and b ⟂ a as long as a: w = ln k + k + k² − 2(b·x)² gives −∇·(k∇w) = −|a|².
// A line has no b, and then no k².
const DIRECTIONS = [
  { a: [1.5], b: [0] },
  { a: [1.2, 0.9], b: [-0.9, 1.2] },
  { a: [1, 0.5, 1], b: [1, -1, -0.5] },
]
const OUTWARD = { right: [0, 1], bottom: [-1, -1], top: [-1, 1], front: [1, -1], back: [1, 1] }
const ROBIN = 2

function manufactured(dimension) {
  const { a, b } = DIRECTIONS[dimension - 1]
  const square = Number(dimension > 1)
  const k = (x) => 1 + innerProduct(a, x)
  return {
    k,
    source: -innerProduct(a, a),
    w: (x) => Math.log(k(x)) + k(x) + square * k(x) ** 2 - 2 * innerProduct(b, x) ** 2,
    flux: (x, axis) =>
      k(x) * ((1 / k(x) + 1 + 2 * square * k(x)) * a.at(axis) - 4 * innerProduct(b, x) * b.at(axis)),
  }
}

/** Fixed values on the left, Robin on the right and fluxes elsewhere, each facet with a condition of its own. */
function errorAt(dimension, resolution) {
  const exact = manufactured(dimension)
  const shape = buildShape({ shape: ['interval', 'rectangle', 'box'][dimension - 1], resolution })
  const pointOf = (node) => shape.points.subarray(node * dimension, (node + 1) * dimension)
  const [facetsByName, boundaries] = [new Map(), new Map()]
  const add = (facet, condition) => {
    facetsByName.set(`${boundaries.size}`, Int32Array.from(facet))
    boundaries.set(`${boundaries.size}`, condition)
  }
  for (const node of shape.boundaries.get('left'))
    add(Array(dimension).fill(node), { value: exact.w(pointOf(node)) })
  for (const [side, [axis, sign]] of Object.entries(OUTWARD)) {
    const facets = shape.boundaries.get(side) ?? []
    for (let first = 0; first < facets.length; first += dimension) {
      const facet = facets.slice(first, first + dimension)
      const centre = pointOf(0).map((_, i) =>
        facet.reduce((sum, node) => sum + pointOf(node)[i] / dimension, 0),
      )
      const flux = sign * exact.flux(centre, axis)
      add(facet, side === 'right' ? { robin: ROBIN, ambient: exact.w(centre) + flux / ROBIN } : { flux })
    }
  }

  const u = Float64Array.from({ length: shape.points.length / dimension }, (_, node) =>
    Math.log(exact.k(pointOf(node))),
  )
  const state = solveState(
    { mesh: { ...shape, boundaries: facetsByName }, boundaries, source: exact.source },
    u,
  )
  const errors = state.map((value, node) => value - exact.w(pointOf(node)))
  return Math.sqrt(innerProduct(errors, errors) / errors.length)
}

it.each([
  [1, 32],
  [2, 16],
  [3, 10],
])('converges at second order in %iD', (dimension, resolution) => {
  const order = Math.log2(errorAt(dimension, resolution) / errorAt(dimension, 2 * resolution))
  expect(order).toBeGreaterThan(1.9)
  expect(order).toBeLessThan(2.2)
})
