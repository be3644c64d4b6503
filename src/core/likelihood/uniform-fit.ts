import { InputError } from '../base/errors.ts'
import { ConductivitySpace } from '../fem/conductivity.ts'
import { LinearElements } from '../fem/linear-elements.ts'
import type { Interpolation } from '../fem/sensors.ts'
import { surveyMisfit } from './misfit.ts'
import { dot } from '../linalg/dense.ts'
import { Workspace } from '../linalg/workspace.ts'
import { createSurvey, type Observations, type Physics } from '../physics/kinds.ts'

const MAX_TRIALS = 40
const MAX_RISE = 4
const MAX_FALL = 12
const TOLERANCE = 1e-3
/** The readings must move by this many sigmas, all told, for a factor of e in the conductivity. */
const LEAST_SENSITIVITY = 0.5

/**
 * The uniform log conductivity c that fits the readings best. The Gauss-Newton steps are taken in the
 * resistivity e⁻ᶜ, in which the state is nearly linear, so a few of them cross many orders of magnitude.
 */
export function fitUniform(
  physics: Physics,
  sensors: Interpolation | undefined,
  observations: Observations,
): number {
  return Workspace.use((workspace) => {
    const elements = new LinearElements(workspace, physics.mesh)
    const survey = createSurvey(new ConductivitySpace(elements), physics, observations, { sensors })
    const solution = survey.model.createLinearization()
    const misfit = surveyMisfit(workspace, survey, observations)
    const [u, change] = [workspace.vector(elements.size), workspace.vector(solution.rows)]
    const [residual, slope] = [workspace.vector(misfit.data.length), workspace.vector(misfit.data.length)]

    function evaluate(level: number) {
      if (!solution.predict(u.fill(level))) return { level, cost: Infinity, sensitivity: 0, step: 0 }
      misfit.residual(solution.output, residual)
      solution.apply(u.fill(1), change)
      misfit.operator.apply(change, slope)
      const curvature = dot(workspace, slope, slope)
      const factor = 1 + dot(workspace, slope, residual) / curvature
      const step = Math.max(-MAX_FALL, -Math.log(Math.max(factor, Math.exp(-MAX_RISE))))
      return { level, cost: dot(workspace, residual, residual), sensitivity: Math.sqrt(curvature), step }
    }

    let best = evaluate(0)
    let step = best.step
    for (let trials = 0; trials < MAX_TRIALS && Math.abs(step) > TOLERANCE; trials++) {
      const trial = evaluate(best.level + step)
      if (trial.cost < best.cost) best = trial
      step = best === trial ? trial.step : step / 3
    }
    if (best.sensitivity >= LEAST_SENSITIVITY) return best.level
    throw new InputError(
      'These readings and boundaries do not fix the overall level of the conductivity.',
      'Enter a typical value for the material. If a flux or a source drives the body, check its sign.',
      { key: 'prior.mean' },
    )
  })
}
