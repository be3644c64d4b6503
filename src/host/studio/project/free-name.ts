import { safeNameParts } from '../../../core/base/file-name.ts'
import type { ProjectFiles, StoredFile } from './content.ts'

/** The first of "mesh.msh", "mesh-2.msh" and so on that will do. */
export function firstUsableName(wanted: string, isUsable: (name: string) => boolean): string {
  const { stem, extension } = safeNameParts(wanted)
  let candidate = stem + extension
  for (let copy = 2; !isUsable(candidate); copy++) candidate = `${stem}-${copy}${extension}`
  return candidate
}

/** Gives the file's name in the project: that of its twin, or one that is free. */
export function addFile(files: ProjectFiles, wanted: string, file: StoredFile): string {
  const name = firstUsableName(wanted, (name) => (files.get(name) ?? file).sha256 === file.sha256)
  files.set(name, file)
  return name
}
