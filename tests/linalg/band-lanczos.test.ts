import { describe, expect, it } from 'vitest'
import { BandLanczos } from '../../src/core/linalg/band-lanczos.ts'
import { DenseMatrix } from '../../src/core/linalg/dense.ts'
import { SymmetricBand } from '../../src/core/linalg/symmetric-band.ts'
import { symmetricEigen } from '../../src/core/linalg/symmetric-eigen.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { Random } from '../../src/core/base/random.ts'

function diagonal(entries) {
  const apply = (x, out) => x.forEach((value, i) => (out[i] = value * entries[i % entries.length]))
  return { rows: entries.length, columns: entries.length, apply, applyTranspose: apply }
}

/** The eigenvalues found after at most `products`. */
const found = (spectrum, products = Infinity, capacity = spectrum.length) =>
  Workspace.use((workspace) => {
    const metric = diagonal(spectrum.map((_, i) => 1 + (i % 5)))
    const lanczos = new BandLanczos(workspace, {
      multiply: diagonal(spectrum).apply,
      metric,
      capacity,
      random: new Random(1),
    })
    while (lanczos.canStep && lanczos.products < products) lanczos.step()
    return { values: lanczos.projection().eigenvalues(), isComplete: lanczos.isComplete }
  })

it.each([
  [1, 3],
  [5, 8],
  [40, 1],
  [41, 8],
])('a band of size %i and width %i has the eigenvalues of its dense matrix', (size, width) =>
  Workspace.use((workspace) => {
    const [band, dense, random] = [
      new SymmetricBand(size, width),
      new DenseMatrix(workspace, size, size),
      new Random(4),
    ]
    for (let j = 0; j < size; j++)
      for (let i = j; i < Math.min(size, j + width + 1); i++)
        band.set(i, j, (dense.column(i)[j] = dense.column(j)[i] = random.normal()))
    const expected = symmetricEigen(workspace, dense)
    band.eigenvalues().forEach((value, k) => expect(value).toBeCloseTo(expected[k], 11))
  }),
)

describe('block Lanczos', () => {
  const decaying = Array.from({ length: 203 }, (_, k) => 1e7 / (k + 1) ** 4)

  it('finds the leading eigenvalues first, and overstates none', () => {
    const { values } = found(decaying, 64)
    decaying.slice(0, 20).forEach((value, k) => expect(values[k] / value).toBeCloseTo(1, 5))
    values.forEach((value, k) => expect(value).toBeLessThan(decaying[k] + 1e-4))
  })

  it.each([
    ['a decaying spectrum', decaying],
    ['fewer unknowns than a block', [3, 2, 1]],
    ['more repeats than a block', [...Array(20).fill(5), ...Array(11).fill(2)]],
    ['a low rank', [9, 4, ...Array(30).fill(0)]],
    ['zero', Array(20).fill(0)],
  ])('finds all of %s', (_, spectrum) => {
    const { values, isComplete } = found(spectrum)
    expect(isComplete).toBe(true)
    spectrum.forEach((value, k) => expect(values[k]).toBeCloseTo(value, 6))
  })

  it('stops at its capacity', () => {
    expect(found(decaying, Infinity, 43)).toMatchObject({ isComplete: false, values: { length: 40 } })
  })
})
