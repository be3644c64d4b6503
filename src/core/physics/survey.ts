// Which forward model serves a set of readings, and how the readings are taken from its output.
import { sparseOfWidth, type SparseMatrix } from '../linalg/sparse.ts'
import type { Vector } from '../linalg/workspace.ts'
import {
  electrodeCount,
  REMOTE,
  type Electrodes,
  type Interpolation,
  type Observations,
  type Physics,
  type Quadrupoles,
} from '../inference/problem.ts'
import { distinctSensors, placeElectrodes } from '../fem/distinct-sensors.ts'
import { placeSensors } from '../fem/sensors.ts'
import { BoundaryTerms } from '../fem/boundary-terms.ts'
import { diffusionModel } from './steady/diffusion.ts'
import { ContactLinearization, Contacts, PointElectrodeLinearization } from './electrodes/linearizations.ts'
import { fewSensorsModel } from './steady/few-sensors.ts'
import type { ForwardModel } from './forward-model.ts'
import type { LinearElements } from '../fem/linear-elements.ts'
import { Misfit } from '../likelihood/misfit.ts'
import { normalMatrix } from '../fem/normal-matrix.ts'
import { paddedCount } from './reciprocal.ts'
import { modelOf } from './state-solver.ts'

/**
 * Reciprocity takes a solve for each sensor in a Newton step, where CG takes some twenty for each experiment.
 * Past this many sensors, its dense products cost more than the solves that they replace.
 */
const RECIPROCITY = { sensorsPerExperiment: 20, sensors: 256 }

export type Layout = Pick<Observations, 'points' | 'experiments' | 'quadrupoles' | 'origin'>

export interface Survey {
  model: ForwardModel
  /** From the model's output to the readings. */
  observe: SparseMatrix
  /** Where `observe` reads one nodal state. */
  isNodal: boolean
  electrodes?: { count: number; isGrounded: boolean }
  contacts?: Contacts
}

export interface SurveyOptions {
  /** The layout's sensors, if they have been placed. */
  sensors?: Interpolation
  /** Weighted sums of the experiments, which take their place. */
  mixtures?: Float64Array[]
}

function pointSurvey(
  elements: LinearElements,
  terms: BoundaryTerms,
  layout: Layout,
  sensors: Interpolation,
): Survey {
  const { workspace, size, mesh } = elements
  const corners = mesh.dimension + 1
  const { experiments } = layout
  if (!experiments || terms.experiments === 1) {
    const observe = sparseOfWidth(workspace, size, corners, sensors.nodes, sensors.weights)
    return { model: diffusionModel(elements, terms), observe, isNodal: true }
  }
  const { sensorOf, firstReadings } = distinctSensors(mesh.dimension, layout.points)
  if (
    firstReadings.length > Math.min(RECIPROCITY.sensors, RECIPROCITY.sensorsPerExperiment * terms.experiments)
  ) {
    const places = sensors.nodes.map((node, i) => experiments[Math.floor(i / corners)] * size + node)
    const observe = sparseOfWidth(workspace, terms.experiments * size, corners, places, sensors.weights)
    return { model: diffusionModel(elements, terms), observe, isNodal: false }
  }
  const pick = (all: Int32Array | Float64Array) =>
    firstReadings.flatMap((reading) => [...all.subarray(reading * corners, (reading + 1) * corners)])
  const receivers = sparseOfWidth(workspace, size, corners, pick(sensors.nodes), pick(sensors.weights))
  const stride = paddedCount(receivers.rows)
  const places = sensorOf.map((sensor, reading) => experiments[reading] * stride + sensor)
  const observe = sparseOfWidth(
    workspace,
    paddedCount(terms.experiments) * stride,
    1,
    places,
    new Float64Array(places.length).fill(1),
  )
  return { model: fewSensorsModel(elements, terms, receivers), observe, isNodal: false }
}

/** A reading is I·(Zₘₐ − Zₙₐ − Zₘᵦ + Zₙᵦ). */
function quadrupoleOperator(
  { workspace }: LinearElements,
  count: number,
  { electrodes, currents }: Quadrupoles,
): SparseMatrix {
  const stride = paddedCount(count)
  const places = new Int32Array(electrodes.length)
  const weights = new Float64Array(electrodes.length)
  for (let term = 0; term < electrodes.length; term++) {
    const [reading, end, side] = [term >> 2, (term >> 1) & 1, term & 1]
    const [source, receiver] = [electrodes[4 * reading + end], electrodes[4 * reading + 2 + side]]
    if (source === REMOTE || receiver === REMOTE) continue
    places[term] = source * stride + receiver
    weights[term] = end === side ? currents[reading] : -currents[reading]
  }
  return sparseOfWidth(workspace, stride ** 2, 4, places, weights)
}

function electrodeSurvey(
  elements: LinearElements,
  terms: BoundaryTerms,
  electrodes: Electrodes,
  quadrupoles: Quadrupoles,
): Survey {
  const { workspace, size, mesh } = elements
  const count = electrodeCount({ mesh, electrodes })
  const shared = {
    observe: quadrupoleOperator(elements, count, quadrupoles),
    isNodal: false,
    electrodes: { count, isGrounded: terms.isAnchored },
  }
  const [a, b] = quadrupoles.electrodes
  const shown = Float64Array.from(
    { length: count },
    (_, k) => quadrupoles.currents[0] * (Number(k === a) - Number(k === b)),
  )
  if ('points' in electrodes) {
    const { nodes, weights } = placeElectrodes(mesh, electrodes.points)
    const points = sparseOfWidth(workspace, size, mesh.dimension + 1, nodes, weights)
    return {
      model: modelOf(elements, terms, (solver) => new PointElectrodeLinearization(solver, shown, points)),
      ...shared,
    }
  }
  const facets = electrodes.boundaries.map((name) => mesh.boundaries.get(name) ?? new Int32Array())
  const contacts = new Contacts(elements, facets, electrodes.contactImpedances)
  const model = modelOf(elements, terms, (solver) => new ContactLinearization(solver, shown, contacts))
  return { model, ...shared, contacts }
}

/** For physics and a layout that have been checked. */
export function createSurvey(
  elements: LinearElements,
  physics: Physics,
  layout: Layout,
  { sensors, mixtures }: SurveyOptions = {},
): Survey {
  const terms = new BoundaryTerms(elements, physics, mixtures)
  if (physics.electrodes && layout.quadrupoles)
    return electrodeSurvey(elements, terms, physics.electrodes, layout.quadrupoles)
  return pointSurvey(elements, terms, layout, sensors ?? placeSensors(physics.mesh, layout).sensors)
}

/** The misfit of a survey's readings, each divided by its sigma. */
export function surveyMisfit(
  elements: LinearElements,
  { observe, isNodal }: Survey,
  values: Float64Array,
  sigma: Float64Array,
): Misfit {
  const { workspace } = elements
  const operator = observe.dividedByRows(sigma)
  const data: Vector = workspace.vector(values)
  for (let reading = 0; reading < data.length; reading++) data[reading] /= sigma[reading]
  return new Misfit(workspace, operator, data, isNodal ? normalMatrix(elements, operator) : undefined)
}
