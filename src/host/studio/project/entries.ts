// The entries of a project's archive, under one limit on what they unpack to.
import { InputError } from '../../../core/base/errors.ts'
import { listEntries, unpackEntry, type Damaged, type ZipEntry } from '../../../core/formats/zip.ts'

export const MAX_UNPACKED_BYTES = 2e9

export const damagedProject = (file: string, reason: string): InputError =>
  new InputError(`This project is damaged: ${reason}.`, 'Use another copy of it, or copy it again.', { file })

export class ProjectEntries {
  private readonly damaged: Damaged = (reason) => damagedProject(this.file, reason)
  private readonly untaken: Map<string, ZipEntry>
  private unpackedBytes = 0

  constructor(
    archive: Uint8Array,
    private readonly file: string,
    private readonly limit = MAX_UNPACKED_BYTES,
  ) {
    const entries = listEntries(archive, this.damaged)
    // Honest sizes spare the wait.
    this.checkSize(entries.reduce((sum, { size }) => sum + size, 0))
    this.untaken = new Map(entries.map((entry) => [entry.name, entry]))
  }

  has(name: string): boolean {
    return this.untaken.has(name)
  }

  /** Gives each entry once, so a manifest cannot multiply it. `part` is what an error calls it. */
  take(name: string, part = name): Uint8Array {
    const entry = this.untaken.get(name)
    if (!entry) throw this.damaged(`${part} is missing`)
    this.untaken.delete(name)
    const pieces: Uint8Array[] = []
    // Every part has a SHA-256, which is the stronger check and several times faster.
    for (const piece of unpackEntry({ ...entry, checksum: undefined }, part, this.damaged)) {
      this.unpackedBytes += piece.length
      this.checkSize(this.unpackedBytes)
      pieces.push(piece)
    }
    return Buffer.concat(pieces)
  }

  private checkSize(size: number): void {
    if (size <= this.limit) return
    const fault = `This archive unpacks to more than ${this.limit / 1e6} MB, which no project does.`
    throw new InputError(fault, 'Check that it is the right file.', { file: this.file })
  }
}
