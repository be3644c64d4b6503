import { InputError } from '../../core/base/errors.ts'
import { withGroundDefaults } from '../../core/definition/ground/defaults.ts'
import { checkAgainst } from '../../core/definition/problem-issues.ts'
import {
  PROBLEM_VERSION,
  problemSchema,
  type ProblemDefinition,
} from '../../core/definition/problem-schema.ts'
import type { Draft } from './api.ts'

const MAX_DRAFT_CHARACTERS = 2e6

/** A copy with just what a file could hold, so that a draft means the same once it is saved. */
export function asJson<Value extends object>(value: Value): Value {
  const text = JSON.stringify(value)
  if (text.length <= MAX_DRAFT_CHARACTERS) return JSON.parse(text)
  throw new InputError('The problem is too long for a problem file.', 'Shorten its notes and lists.')
}

export const finishDraft = (draft: Draft): ProblemDefinition =>
  checkAgainst(problemSchema, withGroundDefaults({ version: PROBLEM_VERSION, ...draft }))

/** The keys of a part of a draft, which may be anything. */
export const keysOf = (part: unknown): Record<string, unknown> =>
  typeof part === 'object' && part !== null && !Array.isArray(part) ? (part as Record<string, unknown>) : {}

export const draftName = ({ name }: Draft): string => (typeof name === 'string' && name.trim()) || 'Untitled'
