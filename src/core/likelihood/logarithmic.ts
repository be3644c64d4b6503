// Fits the logarithms of readings that span orders of magnitude. They are then nearly linear in the log conductivity.
import { compose, multiplyEach, type LinearOperator } from '../linalg/operator.ts'
import { sparseIdentity } from '../linalg/sparse.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import { withLinearizations, type Linearization } from '../physics/forward-model.ts'
import type { Survey } from '../physics/survey.ts'

/** Of a prediction to its reading. Below it the logarithm goes on as its tangent, so that a wrong sign is only costly. */
const LEAST_RATIO = 0.05

const softLog = (ratio: number): number =>
  ratio > LEAST_RATIO ? Math.log(ratio) : Math.log(LEAST_RATIO) + ratio / LEAST_RATIO - 1

/**
 * A survey whose output is d·(1 + ln(p/d)), for each reading d and its prediction p. So the readings and their sigmas
 * stay as they are, and the residual is ln(p/d) over the relative sigma.
 */
export function logarithmicSurvey(
  workspace: Workspace,
  { model, observe, retune }: Survey,
  values: Float64Array,
): Survey {
  const rows = values.length
  function createLinearization(): Linearization {
    const inner = model.createLinearization()
    const [output, slopes] = [workspace.vector(rows), workspace.vector(rows)]
    const times = (block: Vector, out: Vector) => multiplyEach(slopes, block, out)
    const diagonal: LinearOperator = { rows, columns: rows, apply: times, applyTranspose: times }
    const outer = compose(workspace, diagonal, observe)
    return {
      ...compose(workspace, outer, inner),
      output,
      predict(parameter) {
        if (!inner.predict(parameter)) return false
        observe.apply(inner.output, output)
        for (let i = 0; i < rows; i++) {
          const ratio = output[i] / values[i]
          output[i] = values[i] * (1 + softLog(ratio))
          slopes[i] = 1 / Math.max(ratio, LEAST_RATIO)
        }
        return true
      },
      fields() {
        const predicted = workspace.scoped(() => {
          const plain = workspace.vector(rows)
          observe.apply(inner.output, plain)
          return plain.slice()
        })
        return { ...inner.fields(), predicted }
      },
      inputs: inner.inputs?.bind(inner),
      gradient: (y, out) =>
        workspace.scoped(() => {
          const load = workspace.uninitialized(inner.rows)
          outer.applyTranspose(y, load)
          inner.gradient(load, out)
        }),
    }
  }
  return {
    model: withLinearizations(model, createLinearization),
    observe: sparseIdentity(workspace, rows),
    retune,
  }
}
