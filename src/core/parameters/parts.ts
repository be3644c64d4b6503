import { InputError } from '../base/errors.ts'
import { counted, quotedList } from '../base/wording.ts'
import { sparseOfWidth } from '../linalg/sparse.ts'
import type { Workspace } from '../linalg/workspace.ts'
import { cellCount, type Mesh } from '../mesh/mesh.ts'
import { linearMap, type Parameterization } from './parameterization.ts'

/** A body's cells, divided into parts that each have one conductivity. */
export interface Partition {
  /** Of each part. A whole body has none. */
  names: (string | undefined)[]
  partOfCell: Int32Array
  warnings: string[]
}

const UNNAMED = 'elsewhere'

export const wholeBody = (mesh: Mesh): Partition => ({
  names: [undefined],
  partOfCell: new Int32Array(cellCount(mesh)),
  warnings: [],
})

/** A cell in several regions belongs to the smallest, so an insert is cut out of a set of all cells. */
export function byRegions(mesh: Mesh, file?: string): Partition {
  const regions = [...(mesh.regions ?? [])].filter(([, cells]) => cells.length > 0)
  if (regions.length === 0) {
    throw new InputError(
      'The mesh has no named regions.',
      'Name groups of cells in the mesher, or use "uniform" for one conductivity throughout.',
      { file, key: 'prior.kind' },
    )
  }
  let unnamed = UNNAMED
  while (mesh.regions?.has(unnamed)) unnamed += '_'
  const owners = new Array<string>(cellCount(mesh)).fill(unnamed)
  const overlapped = new Set<string>()
  for (const [name, cells] of [...regions].sort(([, a], [, b]) => b.length - a.length)) {
    for (const cell of cells) {
      if (owners[cell] !== unnamed && owners[cell] !== name) overlapped.add(owners[cell])
      owners[cell] = name
    }
  }
  const owning = new Set(owners)
  const names = [...regions.map(([name]) => name), unnamed].filter((name) => owning.has(name))
  const emptied = [...overlapped].filter((name) => !owning.has(name))
  const loose = owners.filter((name) => name === unnamed).length
  const partOf = new Map(names.map((name, part) => [name, part]))
  const warnings = [
    overlapped.size > 0 &&
      `Regions overlap, so each shared cell went to the smallest of its regions, and left ${quotedList([...overlapped])}.`,
    emptied.length > 0 && `There is no estimate for ${quotedList(emptied)}: other regions took every cell.`,
    loose > 0 &&
      `No region names ${counted(loose, 'cell')}, so they have one more conductivity, "${unnamed}".`,
  ]
  return {
    names,
    partOfCell: Int32Array.from(owners, (name) => partOf.get(name) ?? 0),
    warnings: warnings.filter((warning) => warning !== false),
  }
}

/** From a value for each part to one for each cell. */
export const partMap = (workspace: Workspace, { names, partOfCell }: Partition): Parameterization =>
  linearMap(
    workspace,
    sparseOfWidth(workspace, names.length, 1, partOfCell, new Float64Array(partOfCell.length).fill(1)),
  )
