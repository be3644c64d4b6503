// Puts what zod finds into plain words. A message is the fault, a line break, and the mend.
import type { z } from 'zod'
import type { KeyPath } from '../base/edits.ts'
import { InputError, type InputLocation } from '../base/errors.ts'
import { nearestName } from '../base/nearest-name.ts'
import { problemSchema, solverSchema } from './problem-schema.ts'

type Issue = z.core.$ZodIssue

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in double quotes',
  boolean: 'true or false',
  object: 'an object, in { }',
  record: 'an object, in { }',
  array: 'a list, in [ ]',
  tuple: 'a list, in [ ]',
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  if (isObject(value)) return 'an object'
  return typeof value === 'string' ? JSON.stringify(value.slice(0, 40)) : String(value)
}

function describeValue(found: unknown, wanted: string): string {
  if (found === undefined) return `This key is missing.\nAdd it, with ${wanted}.`
  return `It cannot be ${show(found)}.\nGive ${wanted}.`
}

function describeChoice(found: unknown, choices: readonly unknown[]): string {
  const listed = choices.map(show).join(', ')
  return describeValue(found, choices.length > 1 ? `one of ${listed}` : listed)
}

function describeUnknownKey(key: string, schema: unknown): string {
  const known = Object.keys((schema as z.ZodObject).shape).filter((name) => name !== '$schema')
  const solverKeys = schema === problemSchema ? Object.keys(solverSchema.shape) : []
  const nearest = nearestName(key, [...known, ...solverKeys])
  if (nearest === undefined) return `This key is not known.\nThe keys here are ${known.join(', ')}.`
  return `This key is not known.\nDid you mean "${known.includes(nearest) ? '' : 'solver.'}${nearest}"?`
}

function describeLimit(
  issue: z.core.$ZodRawIssue<z.core.$ZodIssueTooSmall | z.core.$ZodIssueTooBig>,
): string {
  const limit =
    issue.code === 'too_small'
      ? `${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`
      : `${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}`
  if (issue.input === '') return 'It is empty.\nFill it in.'
  const length = issue.exact ? (issue.minimum ?? issue.maximum) : limit
  if (Array.isArray(issue.input)) return `The list's length is ${issue.input.length}.\nMake it ${length}.`
  return describeValue(issue.input, `a number that is ${limit}`)
}

const describeIssue: z.core.$ZodErrorMap = (issue) => {
  switch (issue.code) {
    case 'unrecognized_keys':
      return describeUnknownKey(issue.keys[0], issue.inst)
    case 'invalid_type':
      return describeValue(issue.input, TYPE_NAMES[issue.expected] ?? issue.expected)
    case 'invalid_value':
      return describeChoice(issue.input, issue.values)
    case 'too_small':
    case 'too_big':
      return describeLimit(issue)
    case 'invalid_union':
      return issue.discriminator && Array.isArray(issue.options) && isObject(issue.input)
        ? describeChoice(issue.input[issue.discriminator], issue.options)
        : undefined
    default:
      return undefined
  }
}

const valueAt = (value: unknown, path: PropertyKey[]): unknown =>
  path.reduce((parent, key) => (parent as Record<PropertyKey, unknown> | undefined)?.[key], value)

/** How many of the value's keys one alternative of a union recognised, judged by its issues. */
function recognisedKeys(issues: Issue[], value: unknown): number {
  if (!isObject(value))
    return issues.some(({ code, path }) => ['invalid_type', 'invalid_value'].includes(code) && !path.length)
      ? 0
      : 1
  for (const issue of issues) {
    if (issue.code === 'invalid_union' && issue.discriminator && issue.path.length === 1)
      return issue.discriminator in value ? 1 : 0
    if (issue.code === 'unrecognized_keys' && issue.path.length === 0)
      return Object.keys(value).length - issue.keys.length
  }
  return Object.keys(value).length
}

/** The one issue to report, with its whole path. */
function chiefIssue(issues: Issue[], value: unknown): { path: PropertyKey[]; message: string } {
  // A misspelt key also leaves the right one missing; the misspelling is the cause.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]
  if (issue.code === 'unrecognized_keys') return { ...issue, path: [...issue.path, issue.keys[0]] }
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue

  const inner = valueAt(value, issue.path)
  const scores = issue.errors.map((alternative) => recognisedKeys(alternative, inner))
  const best = Math.max(...scores)
  if (best === 0 && issue.message.includes('\n')) return issue
  const meant = chiefIssue(issue.errors[scores.indexOf(best)], inner)
  return { path: [...issue.path, ...meant.path], message: meant.message }
}

/** Parses `value`, or throws one InputError; `locate` adds what is known of a key's place in its file. */
export function checkAgainst<Output>(
  schema: z.ZodType<Output>,
  value: unknown,
  locate: (path: KeyPath) => InputLocation = () => ({}),
): Output {
  const parsed = schema.safeParse(value, { error: describeIssue, jitless: true })
  if (parsed.success) return parsed.data
  const { path, message } = chiefIssue(parsed.error.issues, value)
  const [fault, mend = 'Correct this key.'] = message.split('\n')
  throw new InputError(fault.replace(/(?<![.?])$/, '.'), mend, {
    ...locate(path as KeyPath),
    key: path.join('.'),
  })
}
