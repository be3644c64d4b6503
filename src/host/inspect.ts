// What `misfit inspect` says of a file.
import { looksLikeMesh } from '../core/formats/meshes/signatures.ts'
import { looksLikeOutline } from '../core/formats/outlines/outline-file.ts'
import { isSurveyFile } from '../core/formats/surveys/read-survey.ts'
import { reportSurvey, type SurveyReport } from '../core/formats/surveys/survey-report.ts'
import { readInputFile } from './files.ts'
import { inspectMesh, type MeshReport } from './make-mesh.ts'

export const inspectSurvey = (file: string): SurveyReport => reportSurvey(readInputFile(file), file)

export function inspect(file: string): MeshReport | SurveyReport {
  const bytes = readInputFile(file)
  const isSurvey = !looksLikeMesh(bytes) && !looksLikeOutline(bytes, file) && isSurveyFile(bytes, file)
  return isSurvey ? reportSurvey(bytes, file) : inspectMesh(file)
}
