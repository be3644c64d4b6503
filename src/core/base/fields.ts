import { InputError, type Refusal } from './errors.ts'

/** The arrays that a stage gives, by name. */
export type NamedFields = Record<string, Float64Array>

/** What writers and viewers know of a field. It is declared beside the code that makes it. */
export interface FieldKind<Name extends string = string> {
  name: Name
  /** It is not stored, but made from each value of another. */
  derived?: { from: string; by(value: number): number }
  /** It holds several fields end to end, which are called this with their numbers. */
  series?: string
  /** Those of its series are columns of `field.csv` too, and can be exported alone. */
  isTabulated?: boolean
  /** It cannot be interpolated, so between nodes it is derived anew. */
  isDiscrete?: boolean
  /** It only serves to derive another, so no menu offers it. */
  isInternal?: boolean
  /** Only problems with such keys have it. */
  isFor?(keys: { discipline?: unknown; electrodes?: unknown }): boolean
  /** For a result that lacks it. */
  absent?: Refusal
}

export const mapFields = (fields: NamedFields, change: (field: Float64Array) => Float64Array): NamedFields =>
  Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, change(field)]))

/** A NaN in a result would be drawn and exported as if it meant something. */
export function requireFiniteFields(fields: NamedFields): void {
  for (const [name, values] of Object.entries(fields)) {
    const place = values.findIndex((value) => !Number.isFinite(value))
    if (place < 0) continue
    throw new InputError(
      `There is no result: value ${place + 1} of ${name} is ${values[place]}.`,
      'The numbers have left the range of floating point. Check the units, sigma and the prior.',
    )
  }
}

/** Fields as one series. */
export function endToEnd(fields: Float64Array[]): Float64Array {
  const block = new Float64Array(fields.length * fields[0].length)
  fields.forEach((field, k) => block.set(field, k * field.length))
  return block
}
