import { safeStem } from '../../core/base/file-name.ts'
import { showConfirmation } from '../app/toasts.ts'
import { saveExport } from '../platform/index.ts'

/** False if the user cancelled. */
export async function saveFile(
  name: string,
  extension: string,
  contents: string | Uint8Array,
): Promise<boolean> {
  const bytes = typeof contents === 'string' ? new TextEncoder().encode(contents) : contents
  const isSaved = await saveExport(`${safeStem(name)}.${extension}`, bytes)
  if (isSaved) showConfirmation('File exported.')
  return isSaved
}
