// The steps of the wizard, and the keys that each can mend.
import { EQUATION_KEYS } from '../../../core/definition/problem-keys.ts'
import { isGround } from '../../../core/physics/kinds.ts'
import type { Draft } from '../../../host/studio/api.ts'
import { isWithin } from './paths.ts'

export type StepId = 'body' | 'boundaries' | 'measurements' | 'prior' | 'method' | 'review'
type Steps = Partial<Record<StepId, { name: string; keys: string[] }>>

const BODY_KEYS = ['name', 'description', 'discipline', 'units', 'mesh', 'refine', 'photo']
const READING_KEYS = ['observations', 'baseline', 'truth']
const REVIEW = { name: 'Review', keys: [] }

const STEPS: Required<Steps> = {
  body: { name: 'Body', keys: BODY_KEYS },
  boundaries: { name: 'Boundaries', keys: EQUATION_KEYS },
  measurements: { name: 'Measurements', keys: READING_KEYS },
  prior: { name: 'Prior', keys: ['prior'] },
  method: { name: 'Method', keys: ['solver'] },
  review: REVIEW,
}

const GROUND_STEPS: Steps = {
  body: { name: 'Site', keys: [...BODY_KEYS, 'logs'] },
  measurements: {
    name: 'Readings',
    keys: [...READING_KEYS, 'repeats', 'electrodes', 'mesh.electrodes', 'mesh.spacing'],
  },
  method: { name: 'Inversion', keys: ['prior', 'solver'] },
  review: REVIEW,
}

const stepsFor = (draft: Draft): Steps => (isGround(draft) ? GROUND_STEPS : STEPS)

export const stepsOf = (draft: Draft) => Object.keys(stepsFor(draft)) as StepId[]

export const stepName = (id: StepId, draft: Draft): string => (stepsFor(draft)[id] ?? STEPS[id]).name

/** A later step may take over a part of an earlier one's key. */
export const stepOfKey = (key: string, draft: Draft): StepId =>
  stepsOf(draft).findLast((id) => stepsFor(draft)[id]?.keys.some((outer) => isWithin(key, outer))) ?? 'review'
