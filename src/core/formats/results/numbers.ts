const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i

/** NaN unless the text is a decimal number. Unlike `Number`, refuses '' and 0x10, and takes 1.0D-3. */
export function parseDecimal(text: string): number {
  if (DECIMAL.test(text)) return Number(text)
  const respelled = text.replace(/d/i, 'e').replaceAll('−', '-')
  return DECIMAL.test(respelled) ? Number(respelled) : NaN
}

/** The shortest text that reads back as the same double. */
export const formatExact = (value: number): string => (Object.is(value, -0) ? '-0' : String(value))
