import { BoundaryTerms } from '../../fem/boundary-terms.ts'
import { ConductivitySpace } from '../../fem/conductivity.ts'
import { LinearElements } from '../../fem/linear-elements.ts'
import { SparseMatrix, sparseOfWidth } from '../../linalg/sparse.ts'
import { REMOTE, type ElectrodeColumns, type Quadrupoles } from '../quadrupoles.ts'
import { paddedCount } from '../reciprocal.ts'
import { modelOf } from '../state-solver.ts'
import type { Survey } from '../survey.ts'
import { ContactFit } from './contact-fit.ts'
import { electrodeCount, placeElectrodes, type ElectrodeBody } from './electrodes.ts'
import { instrumentPatterns } from './instrument-errors.ts'
import { ContactLinearization, Contacts, PointElectrodeLinearization } from './linearizations.ts'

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

/** One solve for each electrode serves every reading. The state is that of the first reading's currents. */
export function electrodeSurvey(
  space: ConductivitySpace,
  physics: ElectrodeBody,
  { quadrupoles: given }: ElectrodeColumns,
): Survey {
  const quadrupoles = {
    ...given,
    currents: given.currents.map((current) => current / (physics.thickness ?? 1) / (physics.flowUnit ?? 1)),
  }
  const { elements } = space
  const { workspace, size, mesh } = elements
  const { electrodes, instrumentErrors: errors } = physics
  const terms = new BoundaryTerms(elements, physics)
  const count = electrodeCount(physics)
  const readings: Omit<Survey, 'model'> = {
    observe: quadrupoleOperator(elements, count, quadrupoles),
    retune: (body) => terms.retune(body),
    sharedErrors:
      errors &&
      ((fit) =>
        instrumentPatterns(workspace, errors, quadrupoles, { ...fit, count, isGrounded: terms.isAnchored })),
  }
  const [a, b] = quadrupoles.electrodes
  const shown = Float64Array.from(
    { length: count },
    (_, k) => quadrupoles.currents[0] * (Number(k === a) - Number(k === b)),
  )
  if ('points' in electrodes) {
    const { nodes, weights } = placeElectrodes(mesh, electrodes.points)
    const points = sparseOfWidth(workspace, size, mesh.dimension + 1, nodes, weights)
    const model = modelOf(space, terms, (solver) => new PointElectrodeLinearization(solver, shown, points))
    return { model, ...readings }
  }
  const facets = electrodes.boundaries.map((name) => mesh.boundaries.get(name) ?? new Int32Array())
  const contacts = new Contacts(elements, facets, electrodes.contactImpedances)
  return {
    model: modelOf(space, terms, (solver) => new ContactLinearization(solver, shown, contacts)),
    ...readings,
    instrument: (tangent) => new ContactFit(electrodes, contacts, tangent as ContactLinearization),
  }
}
