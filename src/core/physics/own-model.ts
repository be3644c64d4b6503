import { InputError } from '../base/errors.ts'
import { column, type Vector, type Workspace } from '../linalg/workspace.ts'
import type { ForwardModel, Linearization } from './forward-model.ts'

/** A user's model at one parameter. It must stay valid while others are predicted. */
export interface Prediction {
  /** One for each reading. */
  values: ArrayLike<number>
  /** 𝐉v for each vector v, where 𝐉 is the derivative of `values` by the parameters. */
  jacobian(vectors: Float64Array[]): ArrayLike<number>[]
  /** 𝐉ᵀy for each vector y, which has an entry for each reading. */
  transpose(vectors: Float64Array[]): ArrayLike<number>[]
}

/** What a user's module gives from its `createModel`. */
export interface OwnModel {
  /** How many there are. */
  parameters: number
  /** The most that one step may change any parameter; twice the prior's largest std if absent. */
  largestStep?: number
  /** Undefined where the model has no solution. */
  predict(parameters: Float64Array): Prediction | undefined
}

export const modelFault = (fault: string, mend: string): InputError =>
  new InputError(fault, mend, { key: 'module' })

function requireLength(values: unknown, wanted: number, what: string, each: string): void {
  if (values instanceof Promise) throw modelFault(`${what} is a promise.`, 'Only createModel may be async.')
  const { length } = (values ?? {}) as { length?: number }
  if (length === wanted) return
  const found = length === undefined ? 'is not a list' : `has a length of ${length}, not ${wanted}`
  throw modelFault(`${what} ${found}.`, `Give one for each ${each}.`)
}

function checkPrediction(prediction: Prediction, readings: number): void {
  if (prediction instanceof Promise)
    throw modelFault('predict gave a promise.', 'Only createModel may be async.')
  const lacking = (['jacobian', 'transpose'] as const).find((name) => typeof prediction[name] !== 'function')
  if (lacking)
    throw modelFault(
      `What predict gave has no function ${lacking}.`,
      'Return { values, jacobian, transpose }.',
    )
  requireLength(prediction.values, readings, 'The values that predict gave', 'reading')
}

/** The model sees only copies, so it cannot spoil the solver's memory. Each vector counts as one PDE solve. */
export function ownForwardModel(workspace: Workspace, model: OwnModel, readings: number): ForwardModel {
  const counted = { pdeSolves: 0, factorizations: 0, createLinearization }
  function createLinearization(): Linearization {
    const output = workspace.vector(readings)
    let prediction: Prediction | undefined
    const product =
      (name: 'jacobian' | 'transpose', from: number, to: number, each: string) =>
      (block: Vector, out: Vector) => {
        const vectors = Array.from({ length: block.length / from }, (_, k) => column(block, from, k).slice())
        const images = prediction?.[name](vectors) ?? []
        counted.pdeSolves += vectors.length
        requireLength(images, out.length / to, `The list that ${name} gave`, 'vector that it is given')
        for (let k = 0; k < images.length; k++) {
          requireLength(images[k], to, `A vector that ${name} gave`, each)
          column(out, to, k).set(images[k])
        }
        if (!out.every(Number.isFinite))
          throw modelFault(
            `${name} gave a number that is not finite.`,
            'Let predict return undefined where the model has no derivative.',
          )
      }
    const applyTranspose = product('transpose', readings, model.parameters, 'parameter')
    return {
      rows: readings,
      columns: model.parameters,
      output,
      predict(parameter) {
        counted.pdeSolves++
        counted.factorizations++
        prediction = model.predict(parameter.slice())
        if (!prediction) return false
        checkPrediction(prediction, readings)
        output.set(prediction.values)
        return output.every(Number.isFinite)
      },
      fields: () => ({ predicted: output.slice() }),
      apply: product('jacobian', model.parameters, readings, 'reading'),
      applyTranspose,
      gradient: applyTranspose,
    }
  }
  return counted
}
