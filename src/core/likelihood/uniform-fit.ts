import { InputError } from '../base/errors.ts'
import { ConductivitySpace } from '../fem/conductivity.ts'
import { LinearElements } from '../fem/linear-elements.ts'
import type { Interpolation } from '../fem/sensors.ts'
import { levelStep, searchLevel, unsolvedLevel } from './level-search.ts'
import { surveyMisfit } from './misfit.ts'
import { Workspace } from '../linalg/workspace.ts'
import { createSurvey, type Observations, type Physics } from '../physics/kinds.ts'

const TOLERANCE = 1e-3
/** The readings must move by this many sigmas, all told, for a factor of e in the conductivity. */
const LEAST_SENSITIVITY = 0.5

/** The uniform log conductivity that fits the readings best. */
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
    const u = workspace.vector(elements.size)

    function evaluate(level: number) {
      if (!solution.predict(u.fill(level))) return unsolvedLevel(level)
      const cost = misfit.cost(solution.output)
      return { level, cost, ...levelStep(workspace, misfit, solution, u.fill(1)) }
    }

    const best = searchLevel(evaluate(0), evaluate, TOLERANCE)
    if (best.sensitivity >= LEAST_SENSITIVITY) return best.level
    throw new InputError(
      'These readings and boundaries do not fix the overall level of the conductivity.',
      'Enter a typical value for the material. If a flux or a source drives the body, check its sign.',
      { key: 'prior.mean' },
    )
  })
}
