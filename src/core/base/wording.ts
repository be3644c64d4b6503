/** "1 node", "1,025 nodes". The first use of a locale loads its data, which a short run would notice. */
export const counted = (count: number, noun: string): string =>
  `${count < 1000 && Number.isInteger(count) ? count : count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`

export const withoutControls = (text: string): string => text.replace(/\p{Cc}/gu, '?')

/** A piece of the user's file, cut short and made safe to print. */
export function quoted(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 40)}…` : text
  return `"${withoutControls(shown)}"`
}

export const quotedList = (texts: string[]): string =>
  texts.slice(0, 12).map(quoted).join(', ') + (texts.length > 12 ? ', …' : '')

/** The first of A, B, … Z, A2, … that is not taken. */
export function unusedLetter(taken: (string | undefined)[]): string {
  for (let index = 0; ; index++) {
    const letter = String.fromCharCode(65 + (index % 26)) + (index < 26 ? '' : Math.floor(index / 26) + 1)
    if (!taken.includes(letter)) return letter
  }
}

/** The name that its user gave it, or else its file's, without folder and extension. */
export const nameOfFile = ({ file, name }: { file: string; name?: string }): string =>
  name ?? file.replace(/^.*[\\/]|\.\w+$/g, '')
