import type { Readings } from '../base/readings.ts'
import { addScaled, dot, scale } from '../linalg/dense.ts'
import { compose, scaled, type LinearOperator } from '../linalg/operator.ts'
import type { Vector, Workspace } from '../linalg/workspace.ts'
import type { Survey } from '../physics/survey.ts'

/** ½‖R·output − data‖² of a model's output, in units of the noise. */
export class Misfit {
  constructor(
    private readonly workspace: Workspace,
    readonly operator: LinearOperator,
    readonly data: Vector,
    /** RᵀR, where that is cheaper to apply than R and Rᵀ in turn. */
    private readonly normal?: LinearOperator,
  ) {}

  /** The misfit whose residual is `factor` times this one's. */
  scaled(factor: number): Misfit {
    const { workspace, operator, normal } = this
    const data = workspace.vector(this.data)
    scale(workspace, factor, data)
    return new Misfit(
      workspace,
      scaled(workspace, factor, operator),
      data,
      normal && scaled(workspace, factor ** 2, normal),
    )
  }

  /** The misfit whose residual is this one's after `operator`. */
  through(operator: LinearOperator): Misfit {
    const data = this.workspace.vector(operator.rows)
    operator.apply(this.data, data)
    return new Misfit(this.workspace, compose(this.workspace, operator, this.operator), data)
  }

  residual(output: Vector, out: Vector): void {
    this.operator.apply(output, out)
    addScaled(this.workspace, -1, this.data, out)
  }

  cost(output: Vector): number {
    return this.withResidual(output, (residual) => dot(this.workspace, residual, residual) / 2)
  }

  /** Rᵀ(R·output − data) */
  derivative(output: Vector, out: Vector): void {
    this.withResidual(output, (residual) => this.operator.applyTranspose(residual, out))
  }

  /** RᵀR times a block. */
  readonly weigh = (increments: Vector, out: Vector): void => {
    const { workspace, operator, normal } = this
    if (normal) return normal.apply(increments, out)
    workspace.scoped(() => {
      const readings = workspace.uninitialized((increments.length / operator.columns) * operator.rows)
      operator.apply(increments, readings)
      operator.applyTranspose(readings, out)
    })
  }

  private withResidual<T>(output: Vector, use: (residual: Vector) => T): T {
    return this.workspace.scoped(() => {
      const residual = this.workspace.uninitialized(this.data.length)
      this.residual(output, residual)
      return use(residual)
    })
  }
}

/** The misfit of a survey's readings, each divided by its sigma. */
export function surveyMisfit(workspace: Workspace, survey: Survey, { values, sigma }: Readings): Misfit {
  const operator = survey.observe.dividedByRows(sigma)
  const data = workspace.vector(values)
  for (let reading = 0; reading < data.length; reading++) data[reading] /= sigma[reading]
  return new Misfit(workspace, operator, data, survey.normal?.(operator))
}
