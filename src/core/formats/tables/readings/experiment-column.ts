import { InputError } from '../../../base/errors.ts'
import { quoted, quotedList } from '../../../base/wording.ts'

/** Gives the index that a cell names. Where no experiment has a number for its name, a number counts them from 1. */
export function experimentFinder(file: string, names?: string[]): (cell: string, line: number) => number {
  const indices = new Map(names?.map((name, index) => [name, index]))
  if (!names?.some((name) => /^\d+$/.test(name)))
    names?.forEach((_, index) => indices.set(`${index + 1}`, index))
  return (cell, line) => {
    if (!names && indices.size === 0) indices.set(cell, 0)
    const index = indices.get(cell) ?? indices.get(`${Number(cell || NaN)}`)
    if (index !== undefined) return index
    if (names)
      throw new InputError(`The problem has no experiment ${quoted(cell)}.`, `It has ${quotedList(names)}.`, {
        file,
        line,
      })
    const fault = `The file holds more than one experiment (${quoted([...indices.keys()][0])} and ${quoted(cell)}), and the problem describes only one.`
    throw new InputError(fault, 'Describe each under "experiments", or keep the rows of one.', { file, line })
  }
}
