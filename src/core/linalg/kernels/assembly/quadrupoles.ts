import { addReal, index, mulAdd, real, setReal } from './access'
import { combine } from './dense'

/** values[places] += each cell's conductivity times its `entries` numbers. */
export function addCellMatrices(
  cells: usize,
  entries: usize,
  places: usize,
  matrices: usize,
  conductivities: usize,
  values: usize,
): void {
  for (let cell: usize = 0, entry: usize = 0; cell < cells; cell++) {
    const conductivity = real(conductivities, cell)
    for (const end = entry + entries; entry < end; entry++)
      addReal(values, index(places, entry), conductivity * real(matrices, entry))
  }
}

/** table[i · stride + j] = block[j · size + i], for `count` vectors. */
export function tabulate(size: usize, count: usize, block: usize, table: usize, stride: usize): void {
  const stretch: usize = 32
  for (let first: usize = 0; first < size; first += stretch) {
    const end = min(first + stretch, size)
    for (let j: usize = 0; j < count; j++)
      for (let i = first; i < end; i++) setReal(table, i * stride + j, real(block, j * size + i))
  }
}

/** The record that physics/ground/model/survey.ts writes. */
@unmanaged
class Quadrupoles {
  cells: usize
  corners: usize
  /** The functions of a cell. */
  width: usize
  waves: usize
  /** The electrodes, and zeros up to a multiple of four. One of those stands for an electrode that is far away. */
  stride: usize
  /** Of a field. */
  size: usize
  readings: usize
  unknowns: usize
  owners: usize
  matrices: usize
  weights: usize
  conductivities: usize
  /** For each wave and unknown, a row of `stride` electrodes. */
  fields: usize
  /** a, b, m and n of each reading. */
  ends: usize
  scales: usize
  /** Scratch: a cell's matrix, a number for each reading, and for each electrode a row of `waves · width + 4` singles. */
  factor: usize
  changes: usize
  slopes: usize
  jacobian: usize
}

/** A pivot below this share of its diagonal is a constant's, or that of a function that the cell lacks. */
const NULL_PIVOT = 1e-13
/** Added to every slope, so that those that have decayed differ by 0, and no product is subnormal, which is slow. */
const BIAS: f32 = 1e-10

/** Column `j` of the Cholesky factor, from those before. False if it is zero. */
function factorColumn(width: usize, matrix: usize, factor: usize, j: usize): bool {
  let scale = 0.0
  for (let i = j; i < width; i++) {
    let sum = real(matrix, j * width + i)
    for (let k: usize = 0; k < j; k++) sum -= real(factor, k * width + i) * real(factor, k * width + j)
    if (i === j && sum > NULL_PIVOT * real(matrix, j * width + j)) scale = 1 / Math.sqrt(sum)
    setReal(factor, j * width + i, scale * sum)
  }
  return scale > 0
}

/**
 * Appends scale · LᵀΦ to each electrode's row, for the cell's matrix LLᵀ and the electrode's field Φ of one wave.
 * These are differences already, so single precision holds them. Gives the rows' new length, in bytes.
 */
function appendSlopes(
  q: Quadrupoles,
  cell: usize,
  wave: usize,
  scale: f64,
  length: usize,
  step: usize,
): usize {
  const width = q.width
  const row = q.stride << 3
  const unknowns = q.unknowns + ((cell * width) << 2)
  const fields = q.fields + wave * q.size * row
  const factor = f64x2.splat(scale)
  const bias = f32x4.splat(BIAS)
  for (let j: usize = 0; j < width; j++) {
    if (!factorColumn(width, q.matrices + (((wave * q.cells + cell) * width * width) << 3), q.factor, j))
      continue
    const column = q.factor + ((j * width) << 3)
    for (let at: usize = 0, to = q.slopes + length; at < row; at += 32, to += 4 * step) {
      let low = f64x2.splat(0)
      let high = low
      for (let i = j; i < width; i++) {
        const entry = v128.load64_splat(column + (i << 3))
        const from = fields + index(unknowns, i) * row + at
        low = mulAdd(low, entry, v128.load(from))
        high = mulAdd(high, entry, v128.load(from, 16))
      }
      low = f32x4.demote_f64x2_zero(f64x2.mul(low, factor))
      high = f32x4.demote_f64x2_zero(f64x2.mul(high, factor))
      const four = f32x4.add(v128.shuffle<f64>(low, high, 0, 2), bias)
      v128.store32_lane(to, four, 0)
      v128.store32_lane(to + step, four, 1)
      v128.store32_lane(to + 2 * step, four, 2)
      v128.store32_lane(to + 3 * step, four, 3)
    }
    length += 4
  }
  return length
}

function difference(first: usize, second: usize, at: usize): v128 {
  return f32x4.sub(v128.load(first + at), v128.load(second + at))
}

/** By reciprocity, a reading changes with a cell's log conductivity by −Σ w·k·(Φₐ − Φᵦ)ᵀA(Φₘ − Φₙ), over the waves. */
export function quadrupoleJacobian(record: usize): void {
  const q = changetype<Quadrupoles>(record)
  const step = ((q.waves * q.width + 7) & ~3) << 2
  const readings = q.readings
  const slopes = q.slopes
  const changes = q.changes
  for (let cell: usize = 0; cell < q.cells; cell++) {
    const conductivity = real(q.conductivities, cell)
    let length: usize = 0
    for (let wave: usize = 0; wave < q.waves; wave++)
      length = appendSlopes(q, cell, wave, conductivity * Math.sqrt(real(q.weights, wave)), length, step)
    for (let electrode: usize = 0; electrode < q.stride; electrode++)
      v128.store(slopes + electrode * step + length, f32x4.splat(0))
    for (let reading: usize = 0, ends = q.ends; reading < readings; reading++, ends += 16) {
      const a = slopes + index(ends, 0) * step
      const b = slopes + index(ends, 1) * step
      const m = slopes + index(ends, 2) * step
      const n = slopes + index(ends, 3) * step
      let sum = f32x4.mul(difference(a, b, 0), difference(m, n, 0))
      let at: usize = 16
      for (; at + 16 < length; at += 32) {
        const first = f32x4.mul(difference(a, b, at), difference(m, n, at))
        sum = f32x4.add(
          sum,
          f32x4.add(first, f32x4.mul(difference(a, b, at + 16), difference(m, n, at + 16))),
        )
      }
      if (at < length) sum = f32x4.add(sum, f32x4.mul(difference(a, b, at), difference(m, n, at)))
      sum = f32x4.add(sum, v128.shuffle<f64>(sum, sum, 1, 0))
      setReal(
        changes,
        reading,
        <f64>(f32x4.extract_lane(sum, 0) + f32x4.extract_lane(sum, 1)) * real(q.scales, reading),
      )
    }
    const share = -1 / (conductivity * <f64>q.corners)
    for (let corner = cell * q.corners; corner < (cell + 1) * q.corners; corner++)
      combine(readings, share, changes, 1, q.jacobian + ((index(q.owners, corner) * readings) << 3))
  }
}
