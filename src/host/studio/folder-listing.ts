import { readdir, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { InputError } from '../../core/base/errors.ts'
import type { FolderListing } from './api.ts'

const byName = new Intl.Collator('en', { numeric: true }).compare

/** Folders first, and no hidden files. */
export async function listFolder(path: string): Promise<FolderListing> {
  const found = await readdir(path, { withFileTypes: true }).catch(({ code }: NodeJS.ErrnoException) => {
    const isAbsent = code === 'ENOENT' || code === 'ENOTDIR'
    const fault = isAbsent ? 'There is no such folder.' : `This folder cannot be read (${code}).`
    throw new InputError(fault, 'Choose another.', { file: path })
  })
  const entries = await Promise.all(
    found
      .filter(({ name }) => !name.startsWith('.'))
      .map(async (entry) => {
        const inside = join(path, entry.name)
        const target = entry.isSymbolicLink() ? await stat(inside).catch(() => entry) : entry
        return { name: entry.name, path: inside, isFolder: target.isDirectory() }
      }),
  )
  entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName(a.name, b.name))
  return { path, parent: dirname(path) === path ? undefined : dirname(path), entries }
}
