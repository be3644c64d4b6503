import { reserve, splitIntoPanels, type Draw, type Panel, type Storage } from './storage.ts'

const PANEL_WIDTH = 2048
const STORED_COST = 1.5
const DRAW_COST = { drawNormals: 7, drawUniforms: 1.5 }

/** The kernels draw eight numbers at a time. */
const padded = (width: number): number => 8 * Math.ceil(width / 8)

/** Float32 entries, either kept or drawn again for each use. Both ways give the same bits. */
export class ContinuousStorage implements Storage {
  readonly applyCost: number
  private readonly panels: Panel[]
  private readonly entries: number

  static bytes(rows: number, columns: number, kept: boolean): number {
    return 4 * (kept ? rows * padded(columns) : PANEL_WIDTH)
  }

  constructor(
    private readonly draw: Draw,
    private readonly kernel: keyof typeof DRAW_COST,
    private readonly kept: boolean,
  ) {
    const { workspace, generators, rows, columns } = draw
    this.applyCost = rows * columns * (STORED_COST + (kept ? 0 : DRAW_COST[kernel]))
    this.panels = splitIntoPanels(columns, PANEL_WIDTH)
    this.entries = reserve(workspace, ContinuousStorage.bytes(rows, columns, kept))
    if (!kept) return
    for (const panel of this.panels) {
      for (let row = 0; row < rows; row++) {
        workspace.kernels[kernel](generators.address(row), padded(panel.width), this.keptAt(panel, row))
      }
    }
  }

  addProduct(count: number, x: number, out: number): void {
    const { workspace, rows, columns, scale } = this.draw
    this.visit(0, rows, ({ start, width }, row, entries) => {
      workspace.kernels.addSinglesProduct(
        width,
        entries,
        scale,
        count,
        x + 8 * start,
        columns,
        out + 8 * row,
        rows,
      )
    })
  }

  addTransposeProduct(count: number, y: number, out: number): void {
    const { workspace, rows, columns, scale } = this.draw
    this.visit(0, rows, ({ start, width }, row, entries) => {
      workspace.kernels.addSinglesTransposeProduct(
        width,
        entries,
        scale,
        count,
        y + 8 * row,
        rows,
        out + 8 * start,
        columns,
      )
    })
  }

  writeRow(row: number, out: number): void {
    const { workspace, scale } = this.draw
    this.visit(row, row + 1, ({ start, width }, _, entries) => {
      workspace.kernels.addSingles(width, scale, entries, out + 8 * start)
    })
  }

  private keptAt({ start, width }: Panel, row: number): number {
    return this.entries + 4 * (start * this.draw.rows + row * padded(width))
  }

  /** Hands `use` the entries of each of these rows, a panel at a time. */
  private visit(
    startRow: number,
    endRow: number,
    use: (panel: Panel, row: number, entries: number) => void,
  ): void {
    const { workspace, generators } = this.draw
    const drawEntries = workspace.kernels[this.kernel]
    if (!this.kept) generators.rewind(startRow, endRow)
    for (const panel of this.panels) {
      for (let row = startRow; row < endRow; row++) {
        if (!this.kept) drawEntries(generators.address(row), padded(panel.width), this.entries)
        use(panel, row, this.kept ? this.keptAt(panel, row) : this.entries)
      }
    }
  }
}
