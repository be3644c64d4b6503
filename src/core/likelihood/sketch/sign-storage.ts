import { reserve, splitIntoPanels, type Draw, type Panel, type Storage } from './storage.ts'

/** The kernels fix this width, and need a table of 16 sums for every 4 columns. */
const PANEL_WIDTH = 512
const ROW_BYTES = PANEL_WIDTH / 8
const TABLE_BYTES = (PANEL_WIDTH / 4) * 16 * 8
const ENTRY_COST = 0.6
const COLUMN_COST = 4

/** Rademacher entries, one bit each. */
export class SignStorage implements Storage {
  readonly applyCost: number
  private readonly panels: Panel[]
  private readonly tables: number
  private readonly signs: number

  static bytes(rows: number, columns: number): number {
    return TABLE_BYTES + Math.ceil(columns / PANEL_WIDTH) * rows * ROW_BYTES
  }

  constructor(private readonly draw: Draw) {
    const { workspace, generators, rows, columns } = draw
    this.panels = splitIntoPanels(columns, PANEL_WIDTH)
    this.applyCost = this.panels.length * PANEL_WIDTH * (COLUMN_COST + rows * ENTRY_COST)
    this.tables = reserve(workspace, SignStorage.bytes(rows, columns))
    this.signs = this.tables + TABLE_BYTES
    for (const panel of this.panels) {
      for (let row = 0; row < rows; row++) {
        workspace.kernels.drawWords(generators.address(row), ROW_BYTES / 4, this.signsAt(panel, row))
      }
    }
  }

  addProduct(count: number, x: number, out: number): void {
    const { workspace, rows, columns, scale } = this.draw
    for (const panel of this.panels) {
      const signs = this.signsAt(panel, 0)
      for (let k = 0; k < count; k++) {
        const input = x + 8 * (k * columns + panel.start)
        workspace.kernels.addSignProduct(
          rows,
          panel.width,
          signs,
          scale,
          input,
          out + 8 * k * rows,
          this.tables,
        )
      }
    }
  }

  addTransposeProduct(count: number, y: number, out: number): void {
    const { workspace, rows, columns, scale } = this.draw
    for (const panel of this.panels) {
      const signs = this.signsAt(panel, 0)
      for (let k = 0; k < count; k++) {
        const output = out + 8 * (k * columns + panel.start)
        workspace.kernels.addSignTransposeProduct(
          rows,
          panel.width,
          signs,
          scale,
          y + 8 * k * rows,
          output,
          this.tables,
        )
      }
    }
  }

  writeRow(row: number, out: number): void {
    const { workspace, scale } = this.draw
    for (const panel of this.panels) {
      workspace.kernels.unpackSigns(panel.width, this.signsAt(panel, row), scale, out + 8 * panel.start)
    }
  }

  private signsAt(panel: Panel, row: number): number {
    return this.signs + (panel.index * this.draw.rows + row) * ROW_BYTES
  }
}
