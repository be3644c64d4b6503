import { BoundaryTerms } from '../../fem/boundary-terms.ts'
import type { ConductivitySpace } from '../../fem/conductivity.ts'
import { distinctSensors } from '../../fem/distinct-sensors.ts'
import type { LoadedBody } from '../../fem/loads.ts'
import { normalMatrix } from '../../fem/normal-matrix.ts'
import { movedSensors, placeSensors, type Interpolation } from '../../fem/sensors.ts'
import type { PointLayout } from '../../formats/tables/readings/observations.ts'
import { sparseOfWidth } from '../../linalg/sparse.ts'
import { PointLocator } from '../../mesh/locate.ts'
import { paddedCount } from '../reciprocal.ts'
import { diffusionModel } from './diffusion.ts'
import { fewSensorsModel } from './few-sensors.ts'
import type { Survey, SurveyOptions } from '../survey.ts'

/**
 * Reciprocity takes a solve for each sensor in a Newton step, where CG takes some twenty for each experiment.
 * Past this many sensors, its dense products cost more than the solves that they replace.
 */
const RECIPROCITY = { sensorsPerExperiment: 20, sensors: 256 }

/** Chooses the model that serves these readings in the fewest solves. */
export function pointSurvey(
  space: ConductivitySpace,
  body: LoadedBody,
  layout: PointLayout,
  { sensors = placeSensors(body.mesh, layout).sensors, mixtures, needsWholeState }: SurveyOptions,
): Survey {
  const { elements } = space
  const { workspace, size, mesh } = elements
  const terms = new BoundaryTerms(elements, body, mixtures)
  const retune = (changed: LoadedBody) => terms.retune(changed)
  const corners = mesh.dimension + 1
  const { experiments } = layout
  const isSingle = !experiments || terms.experiments === 1
  const inOutput = ({ nodes, weights }: Interpolation): Interpolation => ({
    nodes: isSingle ? nodes : nodes.map((node, i) => experiments[Math.floor(i / corners)] * size + node),
    weights,
  })
  let locator: PointLocator | undefined
  const byAdjoints = (): Survey => ({
    model: diffusionModel(space, terms),
    observe: sparseOfWidth(
      workspace,
      terms.experiments * size,
      corners,
      inOutput(sensors).nodes,
      sensors.weights,
    ),
    observeMoved: (shift) =>
      inOutput(movedSensors(mesh, (locator ??= new PointLocator(mesh)), layout.points, shift)),
    retune,
  })
  if (isSingle) return { ...byAdjoints(), normal: (scaled) => normalMatrix(elements, scaled) }
  const { sensorOf, firstReadings } = distinctSensors(mesh.dimension, layout.points)
  const mostSensors = Math.min(RECIPROCITY.sensors, RECIPROCITY.sensorsPerExperiment * terms.experiments)
  if (needsWholeState || firstReadings.length > mostSensors) return byAdjoints()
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
  return { model: fewSensorsModel(space, terms, receivers), observe, retune }
}
