import { z } from 'zod'
import { SKETCH_KINDS } from '../likelihood/sketch/kinds.ts'
import { HESSIANS, OPTIMIZERS } from '../optimize/kinds.ts'

export const STUDY_KINDS = ['profile', 'convergence', 'morozov', 'spectrum', 'cost', 'distortion'] as const
export type StudyKind = (typeof STUDY_KINDS)[number]

const share = z.number().gt(0).lt(1)

/** Each kind of study takes some of these, and has its own defaults for them. */
export const studySettingsSchema = z
  .strictObject({
    sketches: z.array(z.enum(SKETCH_KINDS)).min(1),
    sizes: z.array(z.int().min(1)).min(1).max(100),
    /** The first seed, and how many to use from it. */
    seed: z.int().min(0),
    seeds: z.int().min(1).max(1000),
    whiten: z.boolean(),
    optimizer: z.enum(OPTIMIZERS),
    hessian: z.enum(HESSIANS),
    maxIterations: z.int().min(1),
    /** The paper's distortion ε, and the rate at which it may be exceeded. */
    epsilon: share,
    failureRate: share,
    /** The sketches from which a tail is measured. */
    draws: z.int().min(10).max(100_000),
  })
  .partial()

export type StudySettings = z.output<typeof studySettingsSchema>
export type Uses<Key extends keyof StudySettings> = Required<
  Pick<StudySettings, Key | 'sketches' | 'sizes' | 'seed'>
>
