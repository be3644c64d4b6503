import { describe, expect, it } from 'vitest'
import { Random } from '../../src/core/base/random.ts'
import { inversionOf } from '../../src/core/inference/assemble.ts'
import { createSketch } from '../../src/core/likelihood/sketch/sketch.ts'
import { sketchedMisfit } from '../../src/core/likelihood/sketch/sketched-misfit.ts'
import { column, Workspace } from '../../src/core/linalg/workspace.ts'
import { ObjectivePoint } from '../../src/core/optimize/objective.ts'
import { innerProduct, normals, relativeError, smallProblem } from '../problems.ts'

const STEP = 1e-5

/** Runs `check` at a random point, away from the prior mean and from the optimum. */
const atRandomPoint = (dimension, kind, check) => () =>
  Workspace.use((workspace) => {
    const inversion = inversionOf(workspace, smallProblem(dimension))
    const sketch = kind && createSketch(workspace, { kind, size: 12, seed: 3 }, inversion.misfit.data.length)
    const point = inversion.startingPoint()
    const { objective } = point
    if (sketch) objective.misfit = sketchedMisfit(workspace, inversion.misfit, sketch)
    const random = new Random(dimension)
    const draw = (count = 1) => workspace.vector(normals(random, objective.size * count))
    point.moveAlong(draw(), 0, draw())
    point.updateGradient()

    const probe = new ObjectivePoint(objective)
    const centralDifference = (direction, read) => {
      const [ahead, behind] = [STEP, -STEP].map((t) => {
        probe.moveAlong(point.x, t, direction)
        probe.updateGradient()
        return Float64Array.from(read(probe))
      })
      return ahead.map((value, i) => (value - behind[i]) / (2 * STEP))
    }
    check({ workspace, inversion, sketch, objective, point, draw, centralDifference })
  })

describe.each([
  [1, undefined],
  [2, undefined],
  [3, undefined],
  [1, 'gaussian'],
  [2, 'achlioptas'],
  [3, 'rademacher'],
])('in %iD with the sketch %s', (dimension, kind) => {
  const test = (name, check) => it(name, atRandomPoint(dimension, kind, check))

  test('the gradient matches finite differences', ({ objective, point, draw, centralDifference }) => {
    const direction = draw()
    const [slope] = centralDifference(direction, (probe) => [probe.cost])
    expect(objective.inner(point.gradient, direction) / slope).toBeCloseTo(1, 6)
  })

  test('the full Hessian matches finite differences', ({ point, draw, centralDifference }) => {
    const [direction, product] = [draw(), draw()]
    point.hessian('full', direction, product)
    expect(
      relativeError(
        product,
        centralDifference(direction, (probe) => probe.gradient),
      ),
    ).toBeLessThan(1e-6)
  })

  test('the Gauss-Newton Hessian is the square of the residual’s derivative', (context) => {
    const { workspace, objective, point, draw, centralDifference } = context
    const residual = workspace.vector(objective.misfit.data)
    const [a, b, product] = [draw(), draw(), draw()]
    const [alongA, alongB] = [a, b].map((direction) =>
      centralDifference(direction, (probe) => {
        objective.misfit.residual(probe.linearization.output, residual)
        return residual
      }),
    )
    point.misfitHessian('gauss-newton', a, product)
    expect(objective.inner(product, b) / innerProduct(alongA, alongB)).toBeCloseTo(1, 5)
  })

  test('each operator agrees with its transpose', ({ workspace, objective, point }) => {
    const random = new Random(9)
    for (const operator of [point.linearization, objective.misfit.operator]) {
      const [x, y] = [operator.columns, operator.rows].map((length) =>
        workspace.vector(normals(random, 3 * length)),
      )
      const [image, preimage] = [workspace.vector(y), workspace.vector(x)]
      operator.apply(x, image)
      operator.applyTranspose(y, preimage)
      expect(innerProduct(image, y) / innerProduct(x, preimage)).toBeCloseTo(1, 10)
    }
  })

  test('a block of five is five products, and counts ten solves', ({ inversion, objective, point, draw }) => {
    for (const hessian of ['gauss-newton', 'full']) {
      const [directions, products, single] = [draw(5), draw(5), draw()]
      const before = inversion.model.pdeSolves
      point.hessian(hessian, directions, products)
      expect(inversion.model.pdeSolves - before).toBe(10)
      for (let k = 0; k < 5; k++) {
        point.hessian(hessian, column(directions, objective.size, k), single)
        expect(relativeError(column(products, objective.size, k), single)).toBeLessThan(1e-11)
      }
    }
  })

  if (kind) {
    test('the sketched misfit is ½‖Sr‖²', ({ workspace, inversion, sketch, point }) => {
      const [residual, sketched] = [workspace.vector(sketch.columns), workspace.vector(sketch.rows)]
      inversion.misfit.residual(point.linearization.output, residual)
      sketch.apply(residual, sketched)
      expect(point.misfitCost / (innerProduct(sketched, sketched) / 2)).toBeCloseTo(1, 10)
    })
  }
})
