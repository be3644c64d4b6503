// The parts of the core that make a world and its readings. The solves use the public library alone.
import { importCore } from '../source.js'

export const {
  buildProblem,
  buildShape,
  latticeMesh,
  LinearElements,
  MaternPrior,
  parseProblemFile,
  placeSensors,
  Random,
  simulateReadings,
  Workspace,
} = await importCore(
  'base/random',
  'definition/problem-builder',
  'definition/problem-file',
  'fem/linear-elements',
  'fem/sensors',
  'linalg/workspace',
  'mesh/shapes/index',
  'mesh/shapes/lattice',
  'physics/simulate',
  'priors/matern/matern-prior',
)
