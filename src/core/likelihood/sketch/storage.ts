import type { Workspace } from '../../linalg/workspace.ts'
import type { RowGenerators } from './generators.ts'

/** What is drawn, and where. */
export interface Draw {
  readonly workspace: Workspace
  readonly generators: RowGenerators
  readonly rows: number
  readonly columns: number
  /** The standard deviation of an entry. */
  readonly scale: number
}

/** The entries of a sketch in one format. Arrays are passed by address; blocks have `count` vectors. */
export interface Storage {
  readonly applyCost: number
  /** out += S·x */
  addProduct(count: number, x: number, out: number): void
  /** out += Sᵀy */
  addTransposeProduct(count: number, y: number, out: number): void
  /** Writes the nonzeros of a row over zeros. */
  writeRow(row: number, out: number): void
}

/** Adjacent columns, which all rows pass over while that part of the vector is in the cache. */
export interface Panel {
  readonly index: number
  readonly start: number
  readonly width: number
}

export function splitIntoPanels(columns: number, width: number): Panel[] {
  return Array.from({ length: Math.ceil(columns / width) }, (_, index) => ({
    index,
    start: index * width,
    width: Math.min(width, columns - index * width),
  }))
}

/** The address of new zeroed bytes. */
export const reserve = (workspace: Workspace, bytes: number): number =>
  workspace.address(workspace.array(Uint8Array, bytes))
