// Names a file of a known kind that cannot be read, with the way to convert it.
import { InputError } from '../base/errors.ts'
import type { ForeignFile, ForeignKind } from './foreign/kind.ts'
import { FOREIGN_KINDS } from './foreign/kinds.ts'
import { looksLikeMesh } from './meshes/signatures.ts'
import { isZipFile, utf16Encoding } from './text.ts'
import { listEntries } from './zip.ts'

export type { ForeignFile }

const START_BYTES = 8192
/** The main part of a workbook, and that of a project. */
const READABLE_ARCHIVE = /^\/?(?:xl[/\\]workbook\.xml|project\.json)$/im
const NUMBER_IN_A_CELL = /(?:^|[\s,;|"])[-+]?\.?\d[\d.e+-]{0,40}(?:$|[\s,;|"])/i

/** One name a line; empty for a damaged archive, which its own reader explains. */
function partNames(archive: Uint8Array): string {
  try {
    return listEntries(archive, (reason) => new Error(reason))
      .map(({ name }) => name)
      .join('\n')
  } catch {
    return ''
  }
}

const extensionOf = (file: string): string => /\.([^./\\]+)$/.exec(file)?.[1].toLowerCase() ?? ''

function findKind(bytes: Uint8Array, file: string): ForeignKind | undefined {
  const extension = extensionOf(file)
  const isNamed = ({ extensions }: ForeignKind) => extensions?.includes(extension) === true
  // Kinds that share a container, such as HDF5, differ by their extensions; the first is the general one.
  const choose = (fits: (kind: ForeignKind) => boolean | undefined) => {
    const fitting = FOREIGN_KINDS.filter(fits)
    return fitting.find(isNamed) ?? fitting.at(0)
  }
  if (isZipFile(bytes)) {
    const names = partNames(bytes)
    if (names === '' || READABLE_ARCHIVE.test(names)) return undefined
    return choose(({ part }) => part?.test(names)) ?? (extension === 'zip' ? choose(isNamed) : undefined)
  }
  const start = bytes.subarray(0, START_BYTES)
  const raw = String.fromCharCode(...start)
  const text = new TextDecoder(utf16Encoding(start)).decode(start).trimStart()
  const signed = choose(
    ({ magic, opening, fits }) => magic?.test(raw) || opening?.test(text) || fits?.(bytes),
  )
  if (signed) return signed.resemblesMesh || !looksLikeMesh(bytes) ? signed : undefined
  // Instruments give their tables any extension, .xls above all.
  const mayBeTable = !text.includes('\0') && (bytes.length > START_BYTES || NUMBER_IN_A_CELL.test(text))
  return text === '' || mayBeTable || looksLikeMesh(bytes) ? undefined : choose(isNamed)
}

/** By the content or, where that says nothing, the extension. Never a readable mesh, table or project. */
export function recognizeForeign(bytes: Uint8Array, file: string): ForeignFile | undefined {
  const kind = findKind(bytes, file)
  return kind && { id: kind.id, role: kind.role, is: kind.is, mend: kind.mend }
}

/** For a file that was given as a mesh: its rows of numbers are then no sign of a table. */
export const foreignMeshByName = (file: string): ForeignFile | undefined =>
  FOREIGN_KINDS.find(
    ({ role, extensions }) =>
      (role === 'mesh' || role === 'solid') && extensions?.includes(extensionOf(file)),
  )

export function refuseForeign(bytes: Uint8Array, file: string): void {
  const foreign = recognizeForeign(bytes, file)
  if (foreign) throw new InputError(`This is ${foreign.is}.`, foreign.mend, { file })
}
