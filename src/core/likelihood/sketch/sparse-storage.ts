import { reserve, splitIntoPanels, type Draw, type Panel, type Storage } from './storage.ts'

/** Gaps are drawn afresh in each panel, so changing this changes what every seed draws. */
const PANEL_WIDTH = 32768
/** The kernel draws 64 gaps at a time. */
const BATCH_BYTES = 64 * 4
const NONZERO_COST = 3
/** Of each entry, zero or not: long gaps use cache lines poorly. */
const ENTRY_COST = 0.04

/** P(gap > k) = (1 − 1/s)ᵏ = exp(−rate·k) */
const gapRate = (sparsity: number): number => -Math.log1p(-1 / sparsity)

/** Gaps come from 31 random bits, which bounds them; a byte holds a sign and a gap of up to 127. */
const codeBytesFor = (sparsity: number): number => (1 + (32 * Math.LN2) / gapRate(sparsity) < 127 ? 1 : 2)

/** By Bernstein's inequality, there are more nonzeros than this with probability under exp(−50). */
function mostNonzeros(entries: number, sparsity: number): number {
  const mean = entries / sparsity
  return Math.ceil(mean + 10 * Math.sqrt(mean) + 100)
}

/** Leaves room for one row of a panel after the bound, so that passing it is caught before any harm. */
const bytesOfCodes = (rows: number, columns: number, sparsity: number): number =>
  (mostNonzeros(rows * columns, sparsity) + Math.min(columns, PANEL_WIDTH)) * codeBytesFor(sparsity)

/** Entries 0 and ±√s. Only the nonzeros are drawn, kept and visited, as signed gaps. */
export class SparseStorage implements Storage {
  readonly applyCost: number
  private readonly panels: Panel[]
  private readonly magnitude: number
  private readonly codeBytes: number
  private readonly codes: number
  private readonly starts: number

  static bytes(rows: number, columns: number, sparsity: number): number {
    const starts = Math.ceil(columns / PANEL_WIDTH) * rows + 1
    return bytesOfCodes(rows, columns, sparsity) + 4 * starts + BATCH_BYTES
  }

  constructor(
    private readonly draw: Draw,
    sparsity: number,
  ) {
    const { workspace, generators, rows, columns, scale } = draw
    this.panels = splitIntoPanels(columns, PANEL_WIDTH)
    this.magnitude = scale * Math.sqrt(sparsity)
    this.codeBytes = codeBytesFor(sparsity)
    this.codes = reserve(workspace, bytesOfCodes(rows, columns, sparsity))
    const starts = workspace.array(Uint32Array, this.panels.length * rows + 1)
    this.starts = workspace.address(starts)

    const batch = reserve(workspace, BATCH_BYTES)
    const rate = gapRate(sparsity)
    const limit = mostNonzeros(rows * columns, sparsity)
    let nonzeros = 0
    for (const { index, width } of this.panels) {
      for (let row = 0; row < rows; row++) {
        const out = this.codes + nonzeros * this.codeBytes
        nonzeros += workspace.kernels.drawSparseRow(
          generators.address(row),
          width,
          rate,
          this.codeBytes,
          out,
          batch,
        )
        if (nonzeros > limit) throw new RangeError('The sketch drew more nonzeros than it has room for.')
        starts[index * rows + row + 1] = nonzeros
      }
    }
    this.applyCost = nonzeros * NONZERO_COST + rows * columns * ENTRY_COST
  }

  addProduct(count: number, x: number, out: number): void {
    const { codes, codeBytes, magnitude } = this
    const { workspace, rows, columns } = this.draw
    for (const panel of this.panels) {
      const starts = this.startAt(panel, 0)
      for (let k = 0; k < count; k++) {
        const input = x + 8 * (k * columns + panel.start)
        workspace.kernels.addSparseProduct(
          rows,
          starts,
          codes,
          codeBytes,
          magnitude,
          input,
          out + 8 * k * rows,
        )
      }
    }
  }

  addTransposeProduct(count: number, y: number, out: number): void {
    const { codes, codeBytes, magnitude } = this
    const { workspace, rows, columns } = this.draw
    for (const panel of this.panels) {
      const starts = this.startAt(panel, 0)
      for (let k = 0; k < count; k++) {
        const output = out + 8 * (k * columns + panel.start)
        workspace.kernels.addSparseTransposeProduct(
          rows,
          starts,
          codes,
          codeBytes,
          magnitude,
          y + 8 * k * rows,
          output,
        )
      }
    }
  }

  writeRow(row: number, out: number): void {
    const { codes, codeBytes, magnitude } = this
    const { kernels } = this.draw.workspace
    for (const panel of this.panels) {
      kernels.addSparseRow(this.startAt(panel, row), codes, codeBytes, magnitude, out + 8 * panel.start)
    }
  }

  private startAt(panel: Panel, row: number): number {
    return this.starts + 4 * (panel.index * this.draw.rows + row)
  }
}
