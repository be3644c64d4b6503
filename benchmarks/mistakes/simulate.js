import { buildProblem, buildShape, parseProblemFile, simulateReadings } from './core.js'
import { drawField, interpolate, refined } from './fields.js'
import { problemText, readingsText } from './files.js'

/** How many times finer the world's mesh is, by dimension. */
const REFINEMENT = { 2: 3, 3: 2 }

const encode = (text) => new TextEncoder().encode(text)

export const worldShape = (shape) => refined(shape, REFINEMENT[shape.size?.length ?? 2])

/** The physics and the layout of the readings, as the product reads them from files. */
export function buildSetup(setup, shape) {
  const definition = parseProblemFile(encode(problemText({ ...setup.definition, mesh: shape })), 'world.json')
  const placeholders = setup.rows.map(() => 1)
  return buildProblem(definition, 'world.json', () => encode(readingsText(setup, placeholders)))
}

/** Readings with no noise, for a field on the nodes of `shape`. */
export function simulate(setup, shape, field) {
  const problem = buildSetup(setup, shape)
  return simulateReadings(problem, problem.observations, field)
}

export const sigmaOf = ({ sigma, relativeSigma = 0 }, value) => sigma + relativeSigma * Math.abs(value)

/**
 * The root mean square of the mesh's error, in sigmas. It is measured as a user could: by refining the mesh
 * under a field from the prior, which is not the truth.
 */
export function meshError(setup, dice) {
  const { mesh: shape, prior, observations } = setup.definition
  const [mesh, finer] = [buildShape(shape), worldShape(shape)]
  const field = drawField(mesh, prior, dice)
  const exact = simulate(setup, finer, interpolate(mesh, field, buildShape(finer).points))
  const errors = simulate(setup, shape, field).map(
    (value, i) => (value - exact[i]) / sigmaOf(observations, exact[i]),
  )
  return Math.hypot(...errors) / Math.sqrt(errors.length)
}
