import type { Inversion } from '../inference/inversion.ts'
import type { Problem } from '../inference/problem.ts'
import type { SketchKind } from '../likelihood/sketch/kinds.ts'
import type { Uses } from './settings.ts'

/** One independent piece of work. Without a sketch it is on the full data. */
export interface StudyTask {
  sketch?: SketchKind
  size?: number
  seed?: number
}

export type Draw = Required<StudyTask>

/** A nodal log conductivity of the gallery: the full solution, or that of a draw. */
export interface StudyField extends StudyTask {
  values: Float64Array
}

/** An outcome is JSON, and depends only on the problem, the settings and the task, wherever it is run. */
export interface Study<Settings, Outcome, Results> {
  /** Every setting that it takes. */
  defaults(problem: Problem): Settings
  /** Whether it needs E‖Sv‖² = ‖v‖², which an informed sketch lacks. */
  needsUnbiased: boolean
  plan(settings: Settings): StudyTask[]
  run(inversion: Inversion, settings: Settings, task: StudyTask): Outcome
  summarize(problem: Problem, settings: Settings, outcomeOf: (task: StudyTask) => Outcome): Results
  gallery?(settings: Settings, outcomeOf: (task: StudyTask) => Outcome): StudyField[]
}

export const FULL_DATA: StudyTask = {}

/** Unique in a study, and safe in a file name. */
export const taskId = ({ sketch, size, seed }: StudyTask): string =>
  [sketch ?? 'full', size && `n${size}`, seed !== undefined && `seed${seed}`].filter(Boolean).join('-')

export const isDraw = (task: StudyTask): task is Draw => task.seed !== undefined

/** Each kind of sketch at each size. */
export const designsOf = ({ sketches, sizes }: Uses<never>): Omit<Draw, 'seed'>[] =>
  sketches.flatMap((sketch) => sizes.map((size) => ({ sketch, size })))

export const drawsOf = (
  design: Omit<Draw, 'seed'>,
  { seed, seeds = 1 }: { seed: number; seeds?: number },
): Draw[] => Array.from({ length: seeds }, (_, k) => ({ ...design, seed: seed + k }))

export const fullAndDraws = (settings: Uses<never>): StudyTask[] => [
  FULL_DATA,
  ...designsOf(settings).flatMap((design) => drawsOf(design, settings)),
]
