import { previewBody } from './body-preview.ts'
import { encodeRunCleaned, exportRunField, simulateRunReadings } from './exports.ts'
import {
  checkDraft,
  fitPriorMean,
  previewMeasurements,
  previewPrior,
  previewState,
} from './model-previews.ts'
import { openSources, readForAdding, readForImport, readPhotoForImport } from './opening.ts'
import { previewDrawing, previewPicture } from './picture-previews.ts'
import {
  buildRunInputs,
  encodeRunPredictions,
  estimateRunRegion,
  measureDistances,
  readLogs,
  solveRun,
} from './runs.ts'
import { writeProblemFile, writeProject } from './saving.ts'
import { planDraftStudy, runDraftStudyTask, summarizeDraftStudy } from './studies.ts'
import { exportCleanedSurvey, previewSurvey } from './survey-previews.ts'
import { previewTable } from './table-preview.ts'

/** The app's work for the pools. This folder runs on their threads; the rest of the studio only waits. */
export const studioJobs = {
  previewBody,
  previewDrawing,
  previewPicture,
  previewTable,
  previewState,
  previewMeasurements,
  previewSurvey,
  exportCleanedSurvey,
  previewPrior,
  fitPriorMean,
  checkDraft,
  solveRun,
  buildRunInputs,
  readLogs,
  encodeRunPredictions,
  encodeRunCleaned,
  exportRunField,
  simulateRunReadings,
  measureDistances,
  estimateRunRegion,
  planDraftStudy,
  runDraftStudyTask,
  summarizeDraftStudy,
  openSources,
  readForImport,
  readPhotoForImport,
  readForAdding,
  writeProject,
  writeProblemFile,
}
