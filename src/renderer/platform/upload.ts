import { InputError } from '../../core/base/errors.ts'
import type { FileSource } from '../../host/studio/api.ts'

export async function uploadOf(file: File): Promise<FileSource> {
  try {
    return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) }
  } catch {
    throw new InputError(`${file.name} cannot be read.`, 'If it is a folder, choose the files inside it.')
  }
}
