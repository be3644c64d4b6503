import { buildShape } from './core.js'
import { Dice } from './dice.js'
import { drawDisk, drawSection, drawSheet } from './electricity.js'
import { drawField, interpolate } from './fields.js'
import { readingsText } from './files.js'
import { drawAquifer, drawPumpingTests } from './groundwater.js'
import { drawBlock, drawPlate } from './heat.js'
import { KINDS, MISTAKES, NO_MISTAKE } from './kinds.js'
import { drawNoise } from './noise.js'
import { meshError, sigmaOf, simulate, worldShape } from './simulate.js'

const BODIES = {
  plate: drawPlate,
  block: drawBlock,
  aquifer: drawAquifer,
  pumpingTests: drawPumpingTests,
  disk: drawDisk,
  sheet: drawSheet,
  section: drawSection,
}

/** In sigmas: the most error that a careful user leaves, as with 800 nodes under a camera good to 0.07 K. */
const CAREFUL_MESH_ERROR = 0.5

/** Every second problem has a mistake. Kinds and bodies take turns, so that a short run has some of each. */
export function planProblems(count) {
  const mistakes = Object.keys(MISTAKES)
  return Array.from({ length: count }, (_, index) => {
    const pair = index >> 1
    const [kind, turn] =
      index % 2 === 0
        ? [NO_MISTAKE, pair]
        : [mistakes[pair % mistakes.length], Math.floor(pair / mistakes.length)]
    const { bodies } = KINDS[kind]
    return { id: index + 1, kind, body: bodies[turn % bodies.length] }
  })
}

/** Makes the instrument noisier where the mesh would be too coarse for it: a finer mesh would slow the solve. */
function suitNoiseToMesh(setup, dice) {
  const error = meshError(setup, dice)
  const factor = Math.max(1, error / CAREFUL_MESH_ERROR)
  const { observations } = setup.definition
  observations.sigma *= factor
  if (observations.relativeSigma) observations.relativeSigma *= factor
  return error / factor
}

/** Each problem has its own stream, so it is the same whichever others are run. */
export function drawProblem({ id, kind, body }, seed) {
  const dice = new Dice(seed, id)
  const { options = {}, commit } = KINDS[kind]
  const setup = BODIES[body](dice, options)
  const carefulMeshError = suitNoiseToMesh(setup, dice)
  const stated = structuredClone(setup.definition)
  const mistake = commit(dice, stated, setup)
  const { misread = (value) => value, statedRows = setup.rows } = mistake

  const world = { ...setup, ...mistake.world }
  const shape = worldShape(world.definition.mesh)
  const mesh = buildShape(shape)
  const field = drawField(mesh, world.definition.prior, dice)
  const noise = drawNoise(world.rows, mistake.correlation, dice)
  const values = (mistake.simulate ?? simulate)(world, shape, field).map(
    (exact, i) => misread(exact, i) + sigmaOf(world.definition.observations, exact) * noise[i],
  )

  const declared = mistake.declare && structuredClone(stated)
  mistake.declare?.(declared)
  return {
    stated,
    declared,
    size: mistake.size,
    carefulMeshError,
    readings: readingsText({ columns: setup.columns, rows: statedRows }, values),
    truth: interpolate(mesh, field, buildShape(stated.mesh).points),
  }
}
