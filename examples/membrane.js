// A forward model of your own: the benchmark of Aristoff and Bangerth (SIAM Review 65(4), 2023).
//
//   node examples/membrane.js MEASUREMENTS.csv      with the columns x, y, value and sigma
//
// A membrane on the unit square sags by −∇·(a∇w) = 10, with w = 0 on its edge. Its stiffness a is constant on
// each of 8 × 8 patches, and the parameters are the 64 values of ln a. The elements are bilinear, 32 × 32.
import { readFileSync } from 'node:fs'
import { isMainThread } from 'node:worker_threads'
import { solveModel } from 'misfit-studio'

const [CELLS, PATCHES, LOAD] = [32, 8, 10]
/** The unknowns of the state are the inner nodes, row by row, so the matrix is a band. */
const NODES = (CELLS - 1) ** 2
const BAND = CELLS
/** ∫∇φᵢ·∇φⱼ on a square, by whether corners i and j are the same, share a side, or are opposite. */
const stiffness = (i, j) => [4, -1, -1, -2][i ^ j] / 6

/** The nodes of the cell in column i and row j. Those on the edge are −1. */
const cornersOf = (i, j) =>
  [0, 1, 2, 3]
    .map((corner) => [i + (corner & 1), j + (corner >> 1)])
    .map(([x, y]) => (x % CELLS && y % CELLS ? x - 1 + (CELLS - 1) * (y - 1) : -1))

/** The matrix K is the sum of a[patch] · weight at (row, column), over these terms. */
const TERMS = Array.from({ length: CELLS ** 2 }).flatMap((_, cell) => {
  const [i, j] = [cell % CELLS, Math.floor(cell / CELLS)]
  const patch = Math.floor((i * PATCHES) / CELLS) + PATCHES * Math.floor((j * PATCHES) / CELLS)
  const corners = cornersOf(i, j)
  return corners
    .flatMap((row, p) => corners.map((column, q) => ({ patch, row, column, weight: stiffness(p, q) })))
    .filter(({ row, column }) => row >= 0 && column >= 0)
})

/** A reading is the sum of weight · w[node] over these terms. */
function sensorAt([x, y]) {
  const [i, j] = [x, y].map((along) => Math.min(Math.floor(along * CELLS), CELLS - 1))
  const [s, t] = [x * CELLS - i, y * CELLS - j]
  const weights = [(1 - s) * (1 - t), s * (1 - t), (1 - s) * t, s * t]
  return cornersOf(i, j).flatMap((node, corner) => (node < 0 ? [] : { node, weight: weights[corner] }))
}

/** Factorizes K = LLᵀ, and gives the function that replaces b by K⁻¹b. */
function solverFor(a) {
  const L = new Float64Array(NODES * (BAND + 1))
  const at = (row, column) => (row + 1) * BAND + column
  const first = (row) => Math.max(0, row - BAND)
  for (const { patch, row, column, weight } of TERMS)
    if (column <= row) L[at(row, column)] += a[patch] * weight
  for (let i = 0; i < NODES; i++) {
    for (let j = first(i); j <= i; j++) {
      let sum = L[at(i, j)]
      for (let k = first(i); k < j; k++) sum -= L[at(i, k)] * L[at(j, k)]
      L[at(i, j)] = j < i ? sum / L[at(j, j)] : Math.sqrt(sum)
    }
  }
  return (b) => {
    for (let i = 0; i < NODES; i++) {
      for (let k = first(i); k < i; k++) b[i] -= L[at(i, k)] * b[k]
      b[i] /= L[at(i, i)]
    }
    for (let i = NODES - 1; i >= 0; i--) {
      b[i] /= L[at(i, i)]
      for (let k = first(i); k < i; k++) b[k] -= L[at(i, k)] * b[i]
    }
    return b
  }
}

/** All that Misfit Studio asks of a model. It calls this on a worker thread, with the `options` below. */
export function createModel({ points }) {
  const sensors = points.map(sensorAt)
  const read = (w) =>
    sensors.map((terms) => terms.reduce((sum, { node, weight }) => sum + weight * w[node], 0))

  function predict(logStiffness) {
    const a = logStiffness.map(Math.exp)
    const solve = solverFor(a)
    const w = solve(new Float64Array(NODES).fill(LOAD / CELLS ** 2))

    // With G = ∂(Kw)/∂(ln a) and the readings Rw, the Jacobian is −RK⁻¹G.
    function jacobian(change) {
      const load = new Float64Array(NODES)
      for (const { patch, row, column, weight } of TERMS)
        load[row] -= a[patch] * weight * w[column] * change[patch]
      return read(solve(load))
    }
    function transpose(y) {
      const adjoint = new Float64Array(NODES)
      sensors.forEach((terms, k) => terms.forEach(({ node, weight }) => (adjoint[node] += weight * y[k])))
      solve(adjoint)
      const gradient = new Float64Array(a.length)
      for (const { patch, row, column, weight } of TERMS)
        gradient[patch] -= a[patch] * weight * w[column] * adjoint[row]
      return gradient
    }
    return {
      values: read(w),
      jacobian: (block) => block.map(jacobian),
      transpose: (block) => block.map(transpose),
    }
  }
  return { parameters: PATCHES ** 2, predict }
}

function readMeasurements(file) {
  const [header, ...rows] = readFileSync(file, 'utf8')
    .trim()
    .split(/\s*\n/)
    .map((line) => line.split(','))
  const [x, y, values, sigma] = ['x', 'y', 'value', 'sigma'].map((name) => {
    const column = header.findIndex((heading) => heading.trim() === name)
    if (column < 0) throw new Error(`${file} has no column "${name}". It needs x, y, value and sigma.`)
    return rows.map((cells) => Number(cells[column]?.trim() || NaN))
  })
  const outside = x.findIndex((_, k) => ![x[k], y[k]].every((along) => along >= 0 && along <= 1))
  if (outside >= 0) throw new Error(`Reading ${outside + 1} of ${file} is not on the unit square.`)
  return { points: x.map((_, k) => [x[k], y[k]]), values, sigma }
}

async function main(file) {
  if (!file) throw new Error('Usage: node examples/membrane.js MEASUREMENTS.csv')
  const { points, values, sigma } = readMeasurements(file)
  const { record, parameters, posteriorStd } = await solveModel(
    {
      module: import.meta.url,
      options: { points },
      readings: { values, sigma },
      // The benchmark's prior is a density in a, which makes the mean of ln a 4.
      prior: { mean: 4, std: 2 },
    },
    // The default optimizer takes fewer solves, and stops about 10⁻⁴ from the least cost. This one goes on to 10⁻⁶.
    { optimizer: 'trust-region', maxIterations: 1000, uncertainty: true },
  )
  const { cost, tau, converged, pdeSolves, warnings } = record
  const fields = { logStiffness: [...parameters], posteriorStd: [...posteriorStd] }
  console.log(JSON.stringify({ cost, tau, converged, pdeSolves, warnings, ...fields }))
  if (!converged) process.exitCode = 1
}

// The worker thread imports this file too, for its model alone.
if (isMainThread) {
  await main(process.argv[2]).catch(({ message }) => {
    console.error(message)
    process.exitCode = 2
  })
}
