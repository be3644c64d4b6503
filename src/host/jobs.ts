import { encodeResult } from '../core/definition/result-files.ts'
import { exportSavedField } from './export-field.ts'
import { solidJobs } from './gmsh/solid-jobs.ts'
import { inspect, inspectSurvey } from './inspect.ts'
import { loadProblem } from './load-problem.ts'
import { inspectMesh, makeMesh } from './make-mesh.ts'
import { modelJobs } from './solve-model.ts'
import { reviewProblem, simulateProblem, solveProblem } from './solve-problem.ts'
import { studioJobs } from './studio/jobs/index.ts'
import { studyJobs } from './study/jobs.ts'

/** All work that grows with the problem. Any job can be stopped at any moment: those that write do so atomically. */
export const jobs = {
  loadProblem,
  reviewProblem,
  solveProblem,
  encodeResult,
  inspect,
  inspectMesh,
  inspectSurvey,
  makeMesh,
  exportSavedField,
  simulateProblem,
  ...solidJobs,
  ...modelJobs,
  ...studyJobs,
  ...studioJobs,
}
