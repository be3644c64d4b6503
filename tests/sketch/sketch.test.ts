import { afterEach, beforeEach, describe, expect, it } from 'vitest'
import { InputError } from '../../src/core/base/errors.ts'
import { DISTRIBUTION_KINDS } from '../../src/core/likelihood/sketch/kinds.ts'
import { createSketch } from '../../src/core/likelihood/sketch/sketch.ts'
import { column, part, Workspace } from '../../src/core/linalg/workspace.ts'
import { dot, largestDifference, normals } from './support.ts'

let workspace
beforeEach(() => void (workspace = Workspace.acquire()))
afterEach(() => workspace.release())

/** Runs `write` on an array of NaN, and checks that it stays within its `length`. */
function output(length, write) {
  const padded = workspace.vector(length + 2).fill(NaN)
  padded[0] = padded[length + 1] = 7
  const out = part(padded, 1, length + 1)
  write(out)
  expect([padded[0], padded[length + 1]]).toEqual([7, 7])
  return out
}

/** Random entries between two NaN, which show any read beyond them. */
const input = (length, seed) => part(workspace.vector([NaN, ...normals(length, seed), NaN]), 1, length + 1)

const apply = (sketch, x) => output((x.length / sketch.columns) * sketch.rows, (out) => sketch.apply(x, out))
const applyTranspose = (sketch, y) =>
  output((y.length / sketch.rows) * sketch.columns, (out) => sketch.applyTranspose(y, out))
const rowOf = (sketch, index) => output(sketch.columns, (out) => sketch.row(index, out))

describe.each(DISTRIBUTION_KINDS)('a %s sketch', (kind) => {
  const shapes = [
    [1, 1],
    [300, 1],
    [3, 7],
    [5, 63],
    [1, 512],
    [7, 1025],
    [4, 32768],
    [5, 70001],
  ]

  it.each(shapes)('of %d × %d acts as its rows do, and has the right transpose', (size, columns) => {
    const sketch = createSketch(workspace, { kind, size, seed: 5 }, columns)
    const rows = Array.from({ length: size }, (_, index) => rowOf(sketch, index))
    const [x, y] = [input(columns, 1), input(size, 2)]
    const [product, transposed] = [apply(sketch, x), applyTranspose(sketch, y)]
    const combination = x.map((_, i) => rows.reduce((sum, row, j) => sum + y[j] * row[i], 0))

    expect(
      largestDifference(
        product,
        rows.map((row) => dot(row, x)),
      ),
    ).toBeLessThan(1e-10)
    expect(largestDifference(transposed, combination)).toBeLessThan(1e-12)
    expect(dot(product, y)).toBeCloseTo(dot(x, transposed), 9)
  })

  it('acts on a block as on each of its vectors', () => {
    const [size, columns, count] = [7, 33001, 3]
    const sketch = createSketch(workspace, { kind, size, seed: 6 }, columns)
    const [x, y] = [input(count * columns, 1), input(count * size, 2)]
    const [products, transposed] = [apply(sketch, x), applyTranspose(sketch, y)]
    for (let k = 0; k < count; k++) {
      expect(column(products, size, k)).toEqual(apply(sketch, column(x, columns, k)))
      expect(
        largestDifference(column(transposed, columns, k), applyTranspose(sketch, column(y, size, k))),
      ).toBe(0)
    }
  })

  it('holds 1000 rows of a million observations in under 400 MB', () => {
    const before = workspace.freeBytes
    const sketch = createSketch(workspace, { kind, size: 1000, seed: 1 }, 1e6)
    expect(before - workspace.freeBytes).toBeLessThan(400e6)
    const last = rowOf(sketch, 999)
    expect(dot(last, last) / 1000).toBeCloseTo(1, 1)
  })

  it('refuses a size that cannot fit, and names one that can', () => {
    const create = () => createSketch(workspace, { kind, size: 1e9, seed: 1 }, 1e6)
    expect(create).toThrow(InputError)
    expect(create).toThrow(/needs [\d.]+ GB of memory.*Use a size of at most \d+/)
  })
})

it.each(['gaussian', 'uniform'])('gives the same %s numbers stored or regenerated', (kind) => {
  const [settings, columns] = [{ kind, size: 6, seed: 7 }, 5003]
  const stored = createSketch(workspace, settings, columns)
  const regenerated = createSketch(workspace, settings, columns, { memoryBudget: 0 })
  const [x, y] = [input(2 * columns, 1), input(12, 2)]
  const uses = [(s) => rowOf(s, 4), (s) => apply(s, x), (s) => applyTranspose(s, y), (s) => rowOf(s, 0)]

  expect(regenerated.applyCost).toBeGreaterThan(stored.applyCost)
  for (const use of [...uses, ...uses]) expect(largestDifference(use(regenerated), use(stored))).toBe(0)
})

it('estimates a lower cost for a sparser sketch', () => {
  const cost = (kind) => createSketch(workspace, { kind, size: 100, seed: 1 }, 5000).applyCost
  expect(cost('sparse99')).toBeLessThan(cost('sparse95'))
  expect(cost('sparse95')).toBeLessThan(cost('achlioptas'))
})

it.each([{ size: 0 }, { size: -3 }, { size: 2.5 }, { size: NaN }, { seed: 0.5 }])('refuses %o', (bad) => {
  expect(() => createSketch(workspace, { kind: 'gaussian', size: 5, seed: 1, ...bad }, 10)).toThrow(
    InputError,
  )
})

it('refuses arrays of the wrong length, and rows that it lacks', () => {
  const sketch = createSketch(workspace, { kind: 'rademacher', size: 4, seed: 1 }, 10)
  expect(() => sketch.apply(workspace.vector(15), workspace.vector(6))).toThrow(RangeError)
  expect(() => sketch.applyTranspose(workspace.vector(8), workspace.vector(10))).toThrow(RangeError)
  expect(() => sketch.row(4, workspace.vector(10))).toThrow(RangeError)
  expect(() => sketch.row(0, workspace.vector(9))).toThrow(RangeError)
})
