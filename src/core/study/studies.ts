// A study in three steps: plan it, run its tasks anywhere and in any order, and summarize them.
import { InputError } from '../base/errors.ts'
import { checkAgainst } from '../definition/problem-issues.ts'
import { inversionOf } from '../inference/assemble.ts'
import { requireFeature } from '../inference/capabilities.ts'
import { traitsOf, type Problem } from '../inference/problem.ts'
import { Workspace } from '../linalg/workspace.ts'
import { nodeCount, type Dimension } from '../mesh/mesh.ts'
import { convergence } from './convergence.ts'
import { cost } from './cost.ts'
import { distortion } from './distortion.ts'
import { morozov } from './morozov.ts'
import { profile } from './profile.ts'
import { studySettingsSchema, type StudyKind, type StudySettings, type Uses } from './settings.ts'
import { spectrum } from './spectrum.ts'
import { taskId, type Study, type StudyField, type StudyTask } from './study.ts'

const STUDIES = { profile, convergence, morozov, spectrum, cost, distortion }

export type ResultsOf<Kind extends StudyKind> = ReturnType<(typeof STUDIES)[Kind]['summarize']>
export type FilledSettings = StudySettings & Uses<never>

export interface StudyPlan {
  kind: StudyKind
  settings: FilledSettings
  tasks: StudyTask[]
}

/** JSON. */
export type StudySummary<Kind extends StudyKind = StudyKind> = {
  [Each in Kind]: {
    kind: Each
    settings: FilledSettings
    dimension: Dimension
    nodes: number
    observations: number
    results: ResultsOf<Each>
  }
}[Kind]

const studyOf = (kind: StudyKind) => STUDIES[kind] as Study<FilledSettings, unknown, unknown>

/** Every setting that this kind takes. */
export const studyDefaults = (kind: StudyKind, problem: Problem): FilledSettings =>
  studyOf(kind).defaults(problem)

function fillSettings(kind: StudyKind, problem: Problem, given: StudySettings): FilledSettings {
  const defaults = studyDefaults(kind, problem)
  const entries = Object.entries(checkAgainst(studySettingsSchema, given)).filter(
    ([, value]) => value !== undefined,
  )
  const unused = entries.find(([key]) => !(key in defaults))
  if (unused) {
    const mend = `It takes ${Object.keys(defaults).join(', ')}.`
    throw new InputError(`The ${kind} study has no use for this setting.`, mend, { key: unused[0] })
  }
  const settings = { ...defaults, ...Object.fromEntries(entries) }
  const sizes = [...new Set(settings.sizes)].sort((a, b) => a - b)
  return { ...settings, sketches: [...new Set(settings.sketches)], sizes }
}

/** Default sizes are cut to what the sketches can have; sizes that were asked for are not. */
function fitToReadings(settings: FilledSettings, readings: number, areSizesGiven: boolean): FilledSettings {
  const isLimited =
    settings.whiten || settings.sketches.some((kind) => kind === 'srht' || kind === 'informed')
  if (!isLimited || Math.max(...settings.sizes) <= readings) return settings
  if (!areSizesGiven)
    return { ...settings, sizes: [...settings.sizes.filter((size) => size < readings), readings] }
  const fault = `A Hadamard, informed or whitened sketch can have at most ${readings} rows: one for each reading.`
  throw new InputError(fault, 'Give smaller sizes.', { key: 'sizes' })
}

export function planStudy(kind: StudyKind, problem: Problem, given: StudySettings = {}): StudyPlan {
  const study = studyOf(kind)
  requireFeature('studies', traitsOf(problem), { file: problem.file })
  const settings = fitToReadings(
    fillSettings(kind, problem, given),
    problem.observations.values.length,
    !!given.sizes,
  )
  if (study.needsUnbiased && settings.sketches.includes('informed')) {
    const fault = `The ${kind} study needs a sketch that keeps lengths on average, and an informed one does not.`
    throw new InputError(fault, 'Use another sketch here; the cost and spectrum studies take this one.', {
      key: 'sketches',
    })
  }
  return { kind, settings, tasks: study.plan(settings) }
}

/** The outcome is JSON. */
export function runStudyTask(
  problem: Problem,
  { kind, settings }: Omit<StudyPlan, 'tasks'>,
  task: StudyTask,
): unknown {
  return Workspace.use((workspace) =>
    studyOf(kind).run(inversionOf(workspace, problem, { hessian: settings.hessian }), settings, task),
  )
}

/** `outcomes` has every task of the plan, by `taskId`. */
export function summarizeStudy(
  problem: Problem,
  { kind, settings }: Omit<StudyPlan, 'tasks'>,
  outcomes: Map<string, unknown>,
): { summary: StudySummary; gallery: StudyField[] } {
  const study = studyOf(kind)
  const outcomeOf = (task: StudyTask) => {
    if (!outcomes.has(taskId(task))) throw new Error(`Task ${taskId(task)} has not been run.`)
    return outcomes.get(taskId(task))
  }
  const { mesh, observations } = problem
  const sizes = {
    dimension: mesh.dimension,
    nodes: nodeCount(mesh),
    observations: observations.values.length,
  }
  return {
    summary: {
      kind,
      settings,
      ...sizes,
      results: study.summarize(problem, settings, outcomeOf),
    } as StudySummary,
    gallery: study.gallery?.(settings, outcomeOf) ?? [],
  }
}
