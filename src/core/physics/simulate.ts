import { InputError } from '../base/errors.ts'
import { Workspace } from '../linalg/workspace.ts'
import { electrodeCount, type Physics } from '../inference/problem.ts'
import { BoundaryTerms } from '../fem/boundary-terms.ts'
import { diffusionModel } from './steady/diffusion.ts'
import type { ForwardModel, Linearization } from './forward-model.ts'
import { LinearElements } from '../fem/linear-elements.ts'
import { createSurvey, type Layout } from './survey.ts'

function solve(workspace: Workspace, model: ForwardModel, logConductivity: Float64Array): Linearization {
  const solution = model.createLinearization()
  if (solution.predict(workspace.vector(logConductivity))) return solution
  throw new InputError(
    'The equation cannot be solved with this conductivity: it is too extreme for the boundary conditions.',
    'Give the natural logarithm of the conductivity, not the conductivity itself.',
    { key: 'truth' },
  )
}

/** The nodal state w for a nodal log conductivity: that of the first experiment, or of a current across the electrodes. */
export function solveState(physics: Physics, logConductivity: Float64Array): Float64Array {
  return Workspace.use((workspace) => {
    const elements = new LinearElements(workspace, physics.mesh)
    const first = { ...physics, experiments: physics.experiments?.slice(0, 1) }
    const across = {
      electrodes: Int32Array.of(0, electrodeCount(physics) >> 1, 0, 1),
      currents: Float64Array.of(1),
    }
    const model = physics.electrodes
      ? createSurvey(elements, physics, { points: new Float64Array(), quadrupoles: across }).model
      : diffusionModel(elements, new BoundaryTerms(elements, first))
    return solve(workspace, model, logConductivity).state()
  })
}

/** What the sensors or electrodes would read, with no noise. */
export function simulateReadings(
  physics: Physics,
  layout: Layout,
  logConductivity: Float64Array,
): Float64Array {
  return Workspace.use((workspace) => {
    const { model, observe } = createSurvey(new LinearElements(workspace, physics.mesh), physics, layout)
    const readings = workspace.vector(observe.rows)
    observe.apply(solve(workspace, model, logConductivity).output, readings)
    return readings.slice()
  })
}
