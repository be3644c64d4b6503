// The one door from the window to the studio. Nothing that comes through it is trusted.
import { z } from 'zod'
import { InputError } from '../../core/base/errors.ts'
import { isFieldName } from '../../core/definition/result-fields.ts'
import { regionSchema } from '../../core/mesh/region.ts'
import { STUDY_KINDS } from '../../core/study/settings.ts'
import type { ApiReply, StudioApi } from './api.ts'
import { themeSchema } from './preferences.ts'
import { regionsSchema } from './project/manifest.ts'

const text = z.string().max(1000)
const path = z
  .string()
  .min(1)
  .max(32_767)
  .refine((value) => !value.includes('\0'))
/** Drafts and solver settings may be wrong within: the studio answers that with the key at fault. */
const keys = z.record(z.string(), z.unknown())
const source = z.union([
  z.strictObject({ path }),
  z.strictObject({ name: path, bytes: z.instanceof(Uint8Array) }),
])
const sources = z.array(source).min(1).max(1000)
/** JSON turns an absent argument into null. */
const optional = (schema: z.ZodType) => schema.nullish().transform((value) => value ?? undefined)

const PARAMETERS: Record<keyof StudioApi, z.ZodType[]> = {
  getState: [],
  setTheme: [themeSchema],
  listExamples: [],
  listFolder: [optional(path)],
  meshSolid: [
    source,
    z.strictObject({ cellSize: optional(z.number()), unit: optional(text), stlUnit: optional(text) }),
  ],
  cancelMeshing: [],
  newProject: [],
  openExample: [text],
  openFiles: [sources],
  recoverProject: [text],
  discardRecoverable: [text],
  forgetRecent: [path],
  saveProject: [optional(path)],
  closeProject: [],
  saveProblemFile: [path],
  setDraft: [keys],
  importFile: [source, optional(text)],
  readPhoto: [keys],
  addFiles: [sources, keys],
  setRegions: [regionsSchema],
  previewBody: [keys],
  previewState: [keys],
  previewDrawing: [keys],
  previewPicture: [keys],
  previewTable: [keys],
  previewMeasurements: [keys],
  previewSurvey: [keys],
  exportCleanedSurvey: [keys],
  fitPriorMean: [keys],
  previewPrior: [keys, z.int().min(0)],
  checkDraft: [keys],
  startRun: [optional(keys), optional(text)],
  cancelRun: [text],
  resumeRun: [text],
  renameRun: [text, text],
  deleteRun: [text],
  restoreRun: [text],
  getRunProblem: [text],
  getRunInputs: [text],
  getRunFields: [text],
  getRunLogs: [text],
  getRunPredictions: [text],
  getRunCleaned: [text],
  exportRunField: [text, text.refine(isFieldName), optional(source)],
  simulateRunReadings: [text],
  estimateRunRegion: [text, regionSchema],
  previewStudy: [z.enum(STUDY_KINDS), optional(keys)],
  startStudy: [z.enum(STUDY_KINDS), optional(keys)],
  cancelStudy: [text],
  resumeStudy: [text],
  deleteStudy: [text],
  restoreStudy: [text],
  getStudyProblem: [text],
  getStudyResult: [text],
}

const isMethod = (method: unknown): method is keyof StudioApi =>
  typeof method === 'string' && Object.hasOwn(PARAMETERS, method)

function checkArguments(method: keyof StudioApi, args: unknown): unknown[] {
  const schemas = PARAMETERS[method]
  if (!Array.isArray(args) || args.length > schemas.length)
    throw new TypeError(`${method} takes a list of at most ${schemas.length} arguments.`)
  return schemas.map((schema, index) => {
    const parsed = schema.safeParse(args[index])
    if (parsed.success) return parsed.data
    throw new TypeError(`Argument ${index + 1} of ${method} is refused: ${parsed.error.issues[0].message}.`)
  })
}

/** Never rejects. */
export async function dispatch(studio: StudioApi, method: unknown, args: unknown): Promise<ApiReply> {
  try {
    if (!isMethod(method)) throw new TypeError('There is no such method.')
    return { value: await Reflect.apply(studio[method], studio, checkArguments(method, args)) }
  } catch (error) {
    if (!(error instanceof InputError))
      return { error: { message: error instanceof Error ? error.message : String(error) } }
    const { message, fault, mend, location } = error
    return { error: { message, input: { fault, mend, location } } }
  }
}
