import { index, mulAdd, prefetch, real, subtractPair } from './access'
import { rowBytes, Structure } from './cholesky-structure'

// Four right-hand sides, interleaved so that an unknown is 32 bytes, with SIMD across them.

const UNKNOWN: usize = 32

function subtractUnknown(address: usize, low: v128, high: v128): void {
  subtractPair(address, low)
  subtractPair(address + 16, high)
}

/** target ← (target − Σₖ entries[k]·known[k]) · scale, with the entries `step` bytes apart. */
function eliminate(target: usize, count: usize, entries: usize, step: usize, known: usize, scale: f64): void {
  let low = f64x2.splat(0)
  let high = low
  for (let k: usize = 0; k < count; k++) {
    const entry = v128.load64_splat(entries + k * step)
    low = mulAdd(low, entry, v128.load(known + k * UNKNOWN))
    high = mulAdd(high, entry, v128.load(known + k * UNKNOWN, 16))
  }
  v128.store(target, f64x2.mul(f64x2.sub(v128.load(target), low), f64x2.splat(scale)))
  v128.store(target, f64x2.mul(f64x2.sub(v128.load(target, 16), high), f64x2.splat(scale)), 16)
}

export function forwardFour(s: Structure, panels: usize, supernode: usize, x: usize): void {
  const width = s.width(supernode)
  const step = rowBytes(width)
  const own = x + index(s.firstSlot, supernode) * UNKNOWN
  // A point's load reaches few supernodes on the way up.
  let bits = f64x2.splat(0)
  for (let at = own; at < own + width * UNKNOWN; at += 16) bits = v128.or(bits, v128.load(at))
  if (!v128.any_true(bits)) return
  let row = s.panel(panels, supernode)
  for (let i: usize = 0; i < width; i++, row += step)
    eliminate(own + i * UNKNOWN, i, row, 8, own, real(row, i))

  const rows = s.forwardRowList(supernode)
  const below = s.rowsBelow(supernode)
  let i: usize = 0
  for (; i + 4 <= below; i += 4) {
    const row1 = row + step
    const row2 = row1 + step
    const row3 = row2 + step
    let low0 = f64x2.splat(0)
    let high0 = low0
    let low1 = low0
    let high1 = low0
    let low2 = low0
    let high2 = low0
    let low3 = low0
    let high3 = low0
    for (let at: usize = 0; at < width << 3; at += 8) {
      prefetch(row + (at << 2))
      const low = v128.load(own + (at << 2))
      const high = v128.load(own + (at << 2), 16)
      let entry = v128.load64_splat(row + at)
      low0 = mulAdd(low0, entry, low)
      high0 = mulAdd(high0, entry, high)
      entry = v128.load64_splat(row1 + at)
      low1 = mulAdd(low1, entry, low)
      high1 = mulAdd(high1, entry, high)
      entry = v128.load64_splat(row2 + at)
      low2 = mulAdd(low2, entry, low)
      high2 = mulAdd(high2, entry, high)
      entry = v128.load64_splat(row3 + at)
      low3 = mulAdd(low3, entry, low)
      high3 = mulAdd(high3, entry, high)
    }
    subtractUnknown(x + index(rows, i) * UNKNOWN, low0, high0)
    subtractUnknown(x + index(rows, i + 1) * UNKNOWN, low1, high1)
    subtractUnknown(x + index(rows, i + 2) * UNKNOWN, low2, high2)
    subtractUnknown(x + index(rows, i + 3) * UNKNOWN, low3, high3)
    row = row3 + step
  }
  for (; i < below; i++, row += step) eliminate(x + index(rows, i) * UNKNOWN, width, row, 8, own, 1)
}

export function backwardFour(s: Structure, panels: usize, supernode: usize, x: usize): void {
  const width = s.width(supernode)
  const step = rowBytes(width)
  const own = x + index(s.firstSlot, supernode) * UNKNOWN
  const panel = s.panel(panels, supernode)
  const rows = s.rowList(supernode)
  const below = s.rowsBelow(supernode)

  let row = panel + width * step
  for (let i: usize = 0; i < below; i += 4, row += 4 * step) {
    // A short group repeats its first row with zero weight.
    const zero = f64x2.splat(0)
    const row1 = i + 1 < below ? row + step : row
    const row2 = i + 2 < below ? row + 2 * step : row
    const row3 = i + 3 < below ? row + 3 * step : row
    const known0 = x + index(rows, i) * UNKNOWN
    const low0 = v128.load(known0)
    const high0 = v128.load(known0, 16)
    const low1 = i + 1 < below ? v128.load(x + index(rows, i + 1) * UNKNOWN) : zero
    const high1 = i + 1 < below ? v128.load(x + index(rows, i + 1) * UNKNOWN, 16) : zero
    const low2 = i + 2 < below ? v128.load(x + index(rows, i + 2) * UNKNOWN) : zero
    const high2 = i + 2 < below ? v128.load(x + index(rows, i + 2) * UNKNOWN, 16) : zero
    const low3 = i + 3 < below ? v128.load(x + index(rows, i + 3) * UNKNOWN) : zero
    const high3 = i + 3 < below ? v128.load(x + index(rows, i + 3) * UNKNOWN, 16) : zero
    for (let at: usize = 0; at < width << 3; at += 8) {
      prefetch(row + (at << 2))
      let entry = v128.load64_splat(row + at)
      let low = f64x2.mul(entry, low0)
      let high = f64x2.mul(entry, high0)
      entry = v128.load64_splat(row1 + at)
      low = mulAdd(low, entry, low1)
      high = mulAdd(high, entry, high1)
      entry = v128.load64_splat(row2 + at)
      low = mulAdd(low, entry, low2)
      high = mulAdd(high, entry, high2)
      entry = v128.load64_splat(row3 + at)
      subtractUnknown(own + (at << 2), mulAdd(low, entry, low3), mulAdd(high, entry, high3))
    }
  }

  for (let next = width; next > 0; next--) {
    const diagonal = panel + (next - 1) * (step + 8)
    const unknown = own + (next - 1) * UNKNOWN
    eliminate(unknown, width - next, diagonal + step, step, unknown + UNKNOWN, load<f64>(diagonal))
  }
}
