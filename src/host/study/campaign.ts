// What one folder is to hold: a study, or all of the paper's, each in a folder of its own.
import { join } from 'node:path'
import { verdictOfFindings, type Verdict } from '../../core/base/findings.ts'
import { examplesFolder } from '../installation.ts'
import type { WriteOptions } from '../result-folder.ts'
import { collectStudy, type CollectedStudy } from './collect.ts'
import { checkFolder, claimFolder, finishStudy, requireHeader } from './folder.ts'
import { planInFolder, reopenStudy, settleInFolder, type OpenStudy, type StudyContext } from './open-study.ts'
import { EXPERIMENTS, folderName, paperReport } from './paper.ts'
import { headerOf, sha256, STUDY_FILES, type StudyHeader, type StudyRecord } from './record.ts'

export interface Campaign {
  folder: string
  header: StudyHeader
  studies: OpenStudy[]
}

export type PaperRecord = StudyHeader & {
  converged: boolean
  verdict: Verdict
  warnings: string[]
  /** By the names of their folders. */
  studies: Record<string, StudyRecord>
}

export const campaignOf = (study: OpenStudy): Campaign => ({ ...study, studies: [study] })

export async function planPaper(
  context: StudyContext,
  folder: string,
  options: WriteOptions,
): Promise<Campaign> {
  const studies: OpenStudy[] = []
  for (const experiment of EXPERIMENTS) {
    const { kind, example, settings = {} } = experiment
    const request = { pathOrName: exampleFile(example), replaced: {} }
    const loaded = await context.pool.run('loadProblem', request, { signal: context.signal })
    studies.push(
      await planInFolder(context, { kind, loaded, settings, folder: join(folder, folderName(experiment)) }),
    )
  }
  const header = headerOf('paper', sha256(studies.map((study) => study.header.fingerprint).join()))
  // A refusal comes before anything is written.
  for (const each of [{ folder, header }, ...studies]) checkFolder(each.folder, each.header, options)
  claimFolder(folder, header, new Map(), options)
  for (const study of studies) settleInFolder(study, options)
  return { folder, header, studies }
}

/** By its path, since a file in the working folder would win over its name. */
const exampleFile = (name: string): string => join(examplesFolder, name, 'problem.json')

export async function reopenCampaign(context: StudyContext, folder: string): Promise<Campaign> {
  const header = requireHeader(folder)
  if (header.kind !== 'paper') return campaignOf(await reopenStudy(context, folder))
  const studies: OpenStudy[] = []
  for (const experiment of EXPERIMENTS)
    studies.push(await reopenStudy(context, join(folder, folderName(experiment))))
  return { folder, header, studies }
}

export async function collectCampaign(
  context: StudyContext,
  { folder, header, studies }: Campaign,
): Promise<StudyRecord | PaperRecord> {
  const collected: CollectedStudy[] = []
  for (const study of studies) collected.push(await collectStudy(context, study))
  if (header.kind !== 'paper') return collected[0].record

  const { reportHtml } = await import('./documents.ts')
  const files = new Map([[STUDY_FILES.report, await reportHtml(paperReport(collected))]])
  const records = collected.map(({ record }, index) => [folderName(EXPERIMENTS[index]), record] as const)
  return finishStudy(folder, header.fingerprint, files, {
    converged: records.every(([, { converged }]) => converged),
    verdict: verdictOfFindings(records.flatMap(([, { review }]) => review)),
    warnings: records.flatMap(([name, { warnings }]) => warnings.map((warning) => `${name}: ${warning}`)),
    studies: Object.fromEntries(records),
  })
}
