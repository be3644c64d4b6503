import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { InputError } from '../core/base/errors.ts'
import { nearestName } from '../core/base/nearest-name.ts'
import { statOrNothing } from './files.ts'
import { examplesFolder } from './installation.ts'

export interface Example {
  name: string
  /** The path of its problem file. */
  file: string
  description: string
}

export function listExamples(): Example[] {
  return readdirSync(examplesFolder)
    .sort()
    .map((name) => ({ name, file: join(examplesFolder, name, 'problem.json') }))
    .filter(({ file }) => statOrNothing(file))
    .map(({ name, file }) => ({
      name,
      file,
      description: JSON.parse(readFileSync(file, 'utf8')).description,
    }))
}

/** A file wins over an example of the same name; a folder, such as an earlier result, does not. */
export function findProblemFile(pathOrName: string): string {
  const found = statOrNothing(pathOrName)
  if (found && !found.isDirectory()) return pathOrName
  const examples = listExamples()
  const example = examples.find(({ name }) => name === pathOrName)
  if (example) return example.file
  const location = { file: pathOrName }
  if (found) throw new InputError('This is a folder.', 'Name the problem file in it.', location)

  const names = examples.map(({ name }) => name)
  const nearest = /[./\\]/.test(pathOrName) ? undefined : nearestName(pathOrName, names)
  const mend = nearest
    ? `Did you mean "${nearest}"?`
    : `Check the path; the examples are ${names.join(', ')}.`
  throw new InputError('There is no such problem file or example.', mend, location)
}
