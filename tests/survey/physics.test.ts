import { describe, expect, it } from 'vitest'
import { Random } from '../../src/core/base/random.ts'
import { LinearElements } from '../../src/core/fem/linear-elements.ts'
import { inversionOf } from '../../src/core/inference/assemble.ts'
import { freeScaleModel } from '../../src/core/likelihood/free-scale.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { buildShape } from '../../src/core/mesh/shapes/index.ts'
import { parameterized } from '../../src/core/parameters/parameterization.ts'
import { phaseMap, Phases } from '../../src/core/parameters/phases.ts'
import { Contacts } from '../../src/core/physics/electrodes/linearizations.ts'
import { simulateReadings, solveState } from '../../src/core/physics/simulate.ts'
import { innerProduct, normals, relativeError } from '../problems.ts'
import { layoutOf, problemWith, SURVEYS } from './support.ts'

const STEP = 1e-5
const uniform = (mesh, conductivity) =>
  new Float64Array(mesh.points.length / mesh.dimension).fill(Math.log(conductivity))
const insulated = (mesh, electrodes) => ({ mesh, boundaries: new Map(), source: 0, electrodes })

describe('closed forms', () => {
  it.each([
    [{ shape: 'rectangle', size: [3, 2], resolution: 6 }, 2],
    [{ shape: 'box', size: [3, 2, 4], resolution: 4 }, 8],
  ])('a bar %j is its own resistance and two contacts in series', (shape, area) => {
    const mesh = buildShape(shape)
    const physics = insulated(mesh, { boundaries: ['left', 'right'], contactImpedances: [0.2, 0.7] })
    const [voltage] = simulateReadings(physics, layoutOf([[0, 1, 0, 1]]), uniform(mesh, 5))
    expect(voltage).toBeCloseTo((3 / 5 + 0.2 + 0.7) / area, 12)
  })

  it('points on the rim of a disk read the logarithm of a ratio of distances', () => {
    const mesh = buildShape({ shape: 'disk', arcs: 12, resolution: 96 })
    const [a, b, m, n] = [0, 2, 5, 9].map((hour) =>
      [Math.cos, Math.sin].map((along) => along((hour * Math.PI) / 6)),
    )
    const distance = (p, q) => Math.hypot(p[0] - q[0], p[1] - q[1])
    const exact =
      Math.log((distance(m, b) * distance(n, a)) / (distance(m, a) * distance(n, b))) / (Math.PI * 2)
    const [voltage] = simulateReadings(
      insulated(mesh, { points: Float64Array.from([a, b, m, n].flat()) }),
      layoutOf([[0, 1, 2, 3]]),
      uniform(mesh, 2),
    )
    expect(voltage / exact).toBeCloseTo(1, 2)
  })
})

describe.each(['contacts in 2D', 'contacts in 3D', 'grounded contacts', 'point electrodes'])('%s', (name) => {
  const problem = problemWith(SURVEYS[name])

  it('read the same when driving and reading change places', () => {
    const [direct, reciprocal] = simulateReadings(
      problem,
      layoutOf([
        [0, 3, 1, 4],
        [1, 4, 0, 3],
      ]),
      problem.truth,
    )
    expect(Math.abs(direct)).toBeGreaterThan(1e-4)
    expect(reciprocal / direct).toBeCloseTo(1, 9)
  })

  it('take a solve for each electrode, and none for a Hessian product', () =>
    Workspace.use((workspace) => {
      const inversion = inversionOf(workspace, problem)
      const point = inversion.startingPoint()
      point.updateGradient()
      point.hessian('gauss-newton', point.gradient, workspace.vector(point.x.length))
      expect(inversion.counts.pdeSolves).toBe(name === 'contacts in 2D' ? 7 : 5)
    }))
})

it.each(['contacts in 2D', 'contacts in 3D'])('%s pass the driven current, and no other', (name) =>
  Workspace.use((workspace) => {
    const problem = problemWith(SURVEYS[name])
    const { model } = inversionOf(workspace, problem)
    const { mesh, electrodes } = problem
    const facets = electrodes.boundaries.map((boundary) => mesh.boundaries.get(boundary))
    const contacts = new Contacts(new LinearElements(workspace, mesh), facets, electrodes.contactImpedances)
    const solution = model.createLinearization()
    solution.predict(workspace.vector(problem.truth))
    const count = contacts.facets.length
    const means = workspace.vector(count)
    contacts.averages.apply(workspace.vector(solution.fields().state), means)
    // The state is that of a unit current from the first electrode to the second.
    const fromFirst = simulateReadings(
      problem,
      layoutOf(Array.from(means, (_, k) => [0, 1, k, 0])),
      problem.truth,
    )
    const first = means[0] + 1 / contacts.conductance(0)
    means.forEach((mean, k) =>
      expect(contacts.conductance(k) * (first + fromFirst[k] - mean)).toBeCloseTo([1, -1][k] ?? 0, 9),
    )
  }),
)

it.each(['experiments with few sensors', 'experiments with many sensors'])(
  '%s read what each would alone',
  (name) => {
    const problem = problemWith(SURVEYS[name])
    const { points } = problem.observations
    const together = simulateReadings(problem, problem.observations, problem.truth)
    const alone = problem.experiments.flatMap((loads) => [
      ...simulateReadings(
        { mesh: problem.mesh, ...loads },
        { points: points.subarray(0, points.length / 3) },
        problem.truth,
      ),
    ])
    expect(relativeError(together, alone, 300)).toBeLessThan(1e-11)
  },
)

it('a point source in a rod makes a tent', () => {
  const mesh = buildShape({ shape: 'interval', resolution: 8 })
  const boundaries = new Map([
    ['left', { value: 0 }],
    ['right', { value: 0 }],
  ])
  const state = solveState(
    { mesh, boundaries, source: 0, pointSources: [{ at: [0.3], rate: 2 }] },
    uniform(mesh, 1),
  )
  mesh.points.forEach((x, node) => expect(state[node]).toBeCloseTo(2 * Math.min(x * 0.7, (1 - x) * 0.3), 12))
})

const WRAPPERS = {
  'as it is': (_, model) => model,
  'with a free scale': (workspace, model, { operator, data }) => {
    const gauge = workspace.vector(operator.columns)
    operator.applyTranspose(workspace.vector(data.map((value) => value / innerProduct(data, data))), gauge)
    return freeScaleModel(workspace, model, gauge)
  },
  'with phases': (workspace, model, _, nodes) =>
    parameterized(
      workspace,
      model,
      phaseMap(workspace, new Phases(new Float64Array(nodes), { lower: 0.05, higher: 8 })),
    ),
}

describe.each(Object.keys(SURVEYS))('the Jacobian of %s', (name) => {
  it.each(Object.keys(WRAPPERS))('%s matches finite differences and its transpose', (wrapper) =>
    Workspace.use((workspace) => {
      const { survey, misfit } = inversionOf(workspace, problemWith(SURVEYS[name])).readings
      const { model: plain, observe } = survey
      const { rows, columns } = plain.createLinearization()
      const model = WRAPPERS[wrapper](workspace, plain, misfit, columns)
      const random = new Random(1)
      const draw = (length) => workspace.vector(normals(random, length).map((value) => value / 2))
      const [at, direction, weights] = [draw(columns), draw(columns), draw(rows)]
      const [tangent, probe] = [model.createLinearization(), model.createLinearization()]
      const read = (output) => {
        const readings = workspace.vector(observe.rows)
        observe.apply(output, readings)
        return readings
      }
      const [ahead, behind] = [STEP, -STEP].map((t) => {
        probe.predict(workspace.vector(at.map((value, i) => value + t * direction[i])))
        return probe.output.slice()
      })
      const [change, gradient] = [workspace.vector(rows), workspace.vector(columns)]
      tangent.predict(at)
      tangent.apply(direction, change)
      tangent.applyTranspose(weights, gradient)
      const difference = workspace.vector(ahead.map((value, i) => (value - behind[i]) / (2 * STEP)))
      expect(relativeError(read(change), read(difference))).toBeLessThan(1e-5)
      expect(innerProduct(gradient, direction) / innerProduct(weights, change)).toBeCloseTo(1, 8)
    }),
  )
})

it('the full Hessian of several experiments matches finite differences', () =>
  Workspace.use((workspace) => {
    const point = inversionOf(
      workspace,
      problemWith(SURVEYS['experiments with many sensors']),
    ).startingPoint()
    const direction = workspace.vector(normals(new Random(2), point.x.length))
    const [origin, product] = [workspace.vector(point.x.length), workspace.vector(point.x.length)]
    point.updateGradient()
    point.hessian('full', direction, product)
    const [ahead, behind] = [STEP, -STEP].map((t) => {
      point.moveAlong(origin, t, direction)
      point.updateGradient()
      return point.gradient.slice()
    })
    expect(
      relativeError(
        product,
        ahead.map((value, i) => (value - behind[i]) / (2 * STEP)),
      ),
    ).toBeLessThan(1e-5)
  }))
