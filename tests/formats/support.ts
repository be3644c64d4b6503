import { readFileSync } from 'node:fs'
import { InputError } from '../../src/core/base/errors.ts'

export const fixture = (path) => readFileSync(new URL(`../fixtures/${path}`, import.meta.url))
export const bytes = (text) => new TextEncoder().encode(text)
export const text = (content) => new TextDecoder().decode(content)

/** The InputError that `read` throws. */
export function refusal(read) {
  try {
    read()
  } catch (error) {
    if (error instanceof InputError) return error
    throw error
  }
  throw new Error('The input was accepted.')
}

/** Format 2.2 from rows "number x y z" and "type group nodes…". The first element is on line 9 + nodes. */
export function gmshText(nodes, elements, names = []) {
  const section = (name, rows) => [`$${name}`, rows.length, ...rows, `$End${name}`]
  const numbered = elements.map((row, i) => row.replace(/^(\d+) (\d+)/, `${i + 1} $1 2 $2 1`))
  const sections = [section('Nodes', nodes), section('Elements', numbered), section('PhysicalNames', names)]
  return bytes(['$MeshFormat', '2.2 0 8', '$EndMeshFormat', ...sections.flat(), ''].join('\n'))
}
