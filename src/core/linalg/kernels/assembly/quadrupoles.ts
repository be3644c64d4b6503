import { addReal, index, mulAdd, real, setReal, sumLanes } from './access'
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

/** The record that physics/ground/model/survey.ts writes. */
@unmanaged
class Quadrupoles {
  cells: usize
  corners: usize
  /** The functions of a cell: an even number. */
  width: usize
  waves: usize
  electrodes: usize
  /** Of a field. */
  size: usize
  readings: usize
  unknowns: usize
  owners: usize
  matrices: usize
  weights: usize
  conductivities: usize
  fields: usize
  /** a, b, m and n of each reading. The number after the last electrode's is far away. */
  ends: usize
  scales: usize
  /** Zeros: two tables with a row for each electrode and one more, and then a number for each reading. */
  scratch: usize
  jacobian: usize
}

/** For one cell and wave: each electrode's field Φ there, and scale · AΦ. Rows are `step` bytes apart. */
function gather(
  q: Quadrupoles,
  cell: usize,
  wave: usize,
  scale: f64,
  fields: usize,
  loads: usize,
  step: usize,
): void {
  const width = q.width
  const row = width << 3
  const unknowns = q.unknowns + ((cell * width) << 2)
  const matrix = q.matrices + (wave * q.cells + cell) * width * row
  const factor = f64x2.splat(scale)
  const stride = q.size << 3
  let field = q.fields + wave * q.electrodes * stride
  for (let left = q.electrodes; left > 0; left--, field += stride, fields += step, loads += step) {
    for (let i: usize = 0; i < width; i++) setReal(fields, i, real(field, index(unknowns, i)))
    // The width is 6 or 10.
    let s0 = f64x2.splat(0)
    let s1 = s0
    let s2 = s0
    let s3 = s0
    let s4 = s0
    for (let at: usize = 0, entries = matrix; at < row; at += 8, entries += row) {
      const value = v128.load64_splat(fields + at)
      s0 = mulAdd(s0, value, v128.load(entries))
      s1 = mulAdd(s1, value, v128.load(entries, 16))
      s2 = mulAdd(s2, value, v128.load(entries, 32))
      if (width === 6) continue
      s3 = mulAdd(s3, value, v128.load(entries, 48))
      s4 = mulAdd(s4, value, v128.load(entries, 64))
    }
    v128.store(loads, f64x2.mul(factor, s0))
    v128.store(loads, f64x2.mul(factor, s1), 16)
    v128.store(loads, f64x2.mul(factor, s2), 32)
    if (width === 6) continue
    v128.store(loads, f64x2.mul(factor, s3), 48)
    v128.store(loads, f64x2.mul(factor, s4), 64)
  }
}

/** (a − b)·(m − n) for two numbers of each */
function differences(sum: v128, a: usize, b: usize, m: usize, n: usize, at: usize): v128 {
  return mulAdd(
    sum,
    f64x2.sub(v128.load(a + at), v128.load(b + at)),
    f64x2.sub(v128.load(m + at), v128.load(n + at)),
  )
}

/** By reciprocity, a reading changes with a cell's log conductivity by −Σ w·k·(Φₐ − Φᵦ)ᵀA(Φₘ − Φₙ), over the waves. */
export function quadrupoleJacobian(record: usize): void {
  const q = changetype<Quadrupoles>(record)
  const row = q.width << 3
  const step = q.waves * row
  const fields = q.scratch
  const loads = fields + (q.electrodes + 1) * step
  const changes = loads + (q.electrodes + 1) * step
  const readings = q.readings
  const scales = q.scales
  for (let cell: usize = 0; cell < q.cells; cell++) {
    const share = -real(q.conductivities, cell) / <f64>q.corners
    for (let wave: usize = 0; wave < q.waves; wave++)
      gather(q, cell, wave, share * real(q.weights, wave), fields + wave * row, loads + wave * row, step)
    for (let reading: usize = 0, ends = q.ends; reading < readings; reading++, ends += 16) {
      const a = fields + index(ends, 0) * step
      const b = fields + index(ends, 1) * step
      const m = loads + index(ends, 2) * step
      const n = loads + index(ends, 3) * step
      let even = f64x2.splat(0)
      let odd = even
      let at: usize = 0
      for (; at + 32 <= step; at += 32) {
        even = differences(even, a, b, m, n, at)
        odd = differences(odd, a, b, m, n, at + 16)
      }
      if (at < step) even = differences(even, a, b, m, n, at)
      setReal(changes, reading, real(scales, reading) * sumLanes(f64x2.add(even, odd)))
    }
    for (let corner = cell * q.corners; corner < (cell + 1) * q.corners; corner++)
      combine(readings, 1, changes, 1, q.jacobian + ((index(q.owners, corner) * readings) << 3))
  }
}
