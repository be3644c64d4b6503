// Phantoms for tuning: on a mesh with sixteen times the cells and misplaced electrodes, read by an imperfect instrument.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { importCore } from '../source.js'
import { SIDE } from './score.js'
import { drawObjects, RADIUS } from './shapes.js'

const { readMesh, simulateReadings, Random } = await importCore(
  'formats/meshes/mesh-file',
  'physics/simulate',
  'base/random',
)

const ELECTRODES = 32
const WATER = 7.4e-4
const OBJECT_COUNTS = [1, 2, 2, 3, 3, 4]
const numbers = [...Array(ELECTRODES).keys()]

/** Splits each triangle in four. */
function refine(mesh) {
  const points = [...mesh.points]
  const middles = new Map()
  function middle(a, b) {
    const key = `${Math.min(a, b)} ${Math.max(a, b)}`
    if (!middles.has(key))
      middles.set(
        key,
        points.push(...[0, 1].map((axis) => (points[2 * a + axis] + points[2 * b + axis]) / 2)) / 2 - 1,
      )
    return middles.get(key)
  }
  const split = (nodes, width, parts) =>
    Int32Array.from(
      Array.from({ length: nodes.length / width }, (_, k) =>
        parts(...nodes.subarray(k * width, (k + 1) * width)),
      ).flat(),
    )
  const cells = split(mesh.cells, 3, (a, b, c) => {
    const [x, y, z] = [middle(a, b), middle(b, c), middle(c, a)]
    return [a, x, z, x, b, y, z, y, c, x, y, z]
  })
  const boundaries = new Map(
    [...mesh.boundaries].map(([name, edges]) => [
      name,
      split(edges, 2, (a, b) => [a, middle(a, b), middle(a, b), b]),
    ]),
  )
  return { dimension: 2, points: Float64Array.from(points), cells, boundaries }
}

/** Widens the electrodes by a quarter, and moves each by about 0.2 mm. */
function misplaceElectrodes({ points }, random) {
  const shifts = numbers.map(() => 0.002 * random.normal())
  for (let i = 0; i < points.length; i += 2) {
    const [radius, angle] = [Math.hypot(points[i], points[i + 1]), Math.atan2(points[i + 1], points[i])]
    const place = ((angle / (2 * Math.PI) + 1) * ELECTRODES) % ELECTRODES
    const shift =
      shifts[Math.floor(place)] * (1 - (place % 1)) + shifts[Math.ceil(place) % ELECTRODES] * (place % 1)
    const moved = angle + (radius / RADIUS) ** 8 * (shift + 0.008 * Math.sin(ELECTRODES * angle))
    points.set([radius * Math.cos(moved), radius * Math.sin(moved)], i)
  }
}

/** Gives the potential of electrode k for a unit current into j, both taken from electrode 0. */
function transferOf(mesh, field) {
  const electrodes = {
    boundaries: numbers.map((k) => `electrode${k + 1}`),
    contactImpedances: numbers.map(() => 1e-3),
  }
  const quadrupoles = {
    electrodes: Int32Array.from(numbers.flatMap((j) => numbers.flatMap((k) => [j, 0, k, 0]))),
    currents: new Float64Array(ELECTRODES ** 2).fill(1),
  }
  const table = simulateReadings(
    { mesh, boundaries: new Map(), source: 0, electrodes },
    { quadrupoles },
    field,
  )
  return (j, k) => table[j * ELECTRODES + k]
}

/** Its gains and leaks last; `hasDrifted` adds what changes after the baseline, and some outliers. */
function instrument(rows, random, between) {
  const normals = (size, mean = 0) => numbers.map(() => mean + size * random.normal())
  const [channels, sources, leaks] = [normals(0.008, 1), normals(0.025, 1), normals(3e-7)]
  channels[17] -= 0.04
  return (transfer, hasDrifted) => {
    const series = hasDrifted ? normals(12, between(-10, 40)) : normals(0)
    const gains = normals(hasDrifted ? 0.0012 : 0).map((drift, k) => channels[k] + drift)
    const jitter = numbers.map(() => normals(0.0007, 1))
    const lines = rows.map((row) => {
      const [a, b, m, n] = row.map((number) => number - 1)
      const ideal = (k) =>
        row[4] *
        sources[a] *
        jitter[a][b] *
        (transfer(a, k) - transfer(b, k) + series[k] * (Number(k === a) - Number(k === b)))
      const potential = (k) =>
        numbers.reduce(
          (sum, j) => sum - leaks[j] * (ideal(j) - ideal(b)) * (transfer(j, k) - transfer(b, k)),
          ideal(k),
        )
      const value = gains[m] * (potential(m) - potential(b)) - gains[n] * (potential(n) - potential(b))
      const outlier = hasDrifted && random.uniform() < 0.002 ? 0.05 : 0
      return [...row.slice(0, 5), value + (2e-4 + 7e-4 * Math.abs(value) + outlier) * random.normal()].join()
    })
    return `a,b,m,n,current,value\n${lines.join('\n')}\n`
  }
}

/** Writes empty.csv, and phantomK.csv and truthK.csv for K from 1. `rows` give the electrodes and currents. */
export function writePhantoms(meshFile, rows, count, seed, folder) {
  const random = new Random(seed)
  const between = (low, high) => low + (high - low) * random.uniform()
  const mesh = refine(refine(readMesh(readFileSync(meshFile), meshFile).mesh))
  misplaceElectrodes(mesh, random)
  const measure = instrument(rows, random, between)
  const fieldOf = (valueAt) =>
    Float64Array.from({ length: mesh.points.length / 2 }, (_, node) =>
      valueAt(mesh.points[2 * node], mesh.points[2 * node + 1]),
    )
  writeFileSync(
    join(folder, 'empty.csv'),
    measure(
      transferOf(
        mesh,
        fieldOf(() => Math.log(WATER)),
      ),
      false,
    ),
  )

  const centres = Array.from({ length: SIDE }, (_, i) => ((2 * i + 1) / SIDE - 1) * RADIUS)
  for (let k = 0; k < count; k++) {
    const objectAt = drawObjects(OBJECT_COUNTS[k % OBJECT_COUNTS.length], between)
    const truth = centres.map((y) => centres.map((x) => objectAt(x, -y)?.label ?? 0))
    // Solid objects raise the water, and with it the sheet's conductance.
    const displaced = (between(0, 1) * truth.flat().filter(Boolean).length) / (Math.PI * (SIDE / 2) ** 2)
    const background = Math.log((WATER * (1 + 0.01 * random.normal())) / (1 - displaced))
    const field = fieldOf((x, y) => background + (objectAt(x, y)?.logContrast ?? 0))
    writeFileSync(join(folder, `phantom${k + 1}.csv`), measure(transferOf(mesh, field), true))
    writeFileSync(join(folder, `truth${k + 1}.csv`), truth.map((row) => row.join()).join('\n'))
  }
}
