// File names that Windows, macOS and Linux all accept.

/** At four bytes a letter, it leaves room for an extension within the 255 that a name may have. */
const LONGEST_STEM = 60
const EXTENSION = /\.[a-z\d]{1,11}(?=[.\s]*$)/i
/** The two joiners are invisible too, but Persian and the Indic scripts spell with them. */
const UNSAFE = /(?:(?!\p{Join_Control})[\p{C}<>:"/\\|?*\s])+/gu
const DEVICE_NAME = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i

/** The last part of a path of any system. */
export const lastPart = (path: string): string => path.split(/[/\\]/).at(-1) ?? path

/** A user's text as a file's name, to which an extension can be added. */
export function safeStem(text: string): string {
  const letters = [...text.replace(UNSAFE, ' ').replace(/^[. ]+/, '')]
  const stem = letters
    .slice(0, LONGEST_STEM)
    .join('')
    .replace(/[. ]+$/, '')
  return DEVICE_NAME.test(stem) ? `_${stem}` : stem || 'Untitled'
}

/** The name of the file at a path of any system. The extension has its dot, or is empty. */
export function safeNameParts(path: string): { stem: string; extension: string } {
  const name = lastPart(path)
  const found = EXTENSION.exec(name)
  return { stem: safeStem(name.slice(0, found?.index)), extension: found?.[0] ?? '' }
}
