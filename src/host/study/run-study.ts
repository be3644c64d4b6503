import { z } from 'zod'
import { checkAgainst } from '../../core/definition/problem-issues.ts'
import type { StudyKind, StudySettings } from '../../core/study/settings.ts'
import type { Cancellable } from '../host.ts'
import type { LoadedProblem } from '../load-problem.ts'
import type { Pool } from '../pool.ts'
import type { WriteOptions } from '../result-folder.ts'
import { collectStudy } from './collect.ts'
import { planInFolder, settleInFolder } from './open-study.ts'
import type { StudyRecord } from './record.ts'
import { runMissingTasks, tasksOf, type TaskOptions } from './tasks.ts'

export type StudyOptions = StudySettings & TaskOptions & WriteOptions & Cancellable

const threadsSchema = z.object({ threads: z.int().min(1).optional() })

export async function runStudyOn(
  pool: Pool,
  request: { kind: StudyKind; loaded: LoadedProblem; folder: string },
  { signal, force, threads, onProgress, ...settings }: StudyOptions = {},
): Promise<StudyRecord> {
  checkAgainst(threadsSchema, { threads })
  const context = { pool, signal }
  const study = await planInFolder(context, { ...request, settings })
  settleInFolder(study, { force })
  await runMissingTasks(context, tasksOf(study), { threads, onProgress })
  return (await collectStudy(context, study)).record
}
