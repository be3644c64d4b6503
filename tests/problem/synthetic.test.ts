import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { buildShape } from '../../src/core/mesh/shapes/index.ts'
import { checkProblem } from '../../src/core/inference/check-problem.ts'
import { synthesizeObservations } from '../../src/core/definition/synthetic.ts'
import { evaluateTruth } from '../../src/core/definition/truth.ts'
import { mapCoordinates, rows, unitMesh } from '../mesh/meshes.ts'

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length

describe('truths', () => {
  it.each([
    [{ kind: 'sine', wavelength: 1, amplitude: 2 }, [0, 2, 0, -2, 0]],
    [{ kind: 'gaussian', center: [0.5], width: 0.25 }, [-2, -0.5, 0, -0.5, -2].map(Math.exp)],
    [{ kind: 'ball', center: [0], radius: 0.25 }, [1, 1, 0, 0, 0]],
    [{ kind: 'box', center: [0.6], size: [0.4], amplitude: -1 }, [0, 0, -1, -1, 0]],
  ])('add %j to the background', (feature, added) => {
    const truth = evaluateTruth(unitMesh(1, 4), { background: 3, features: [feature] })
    expect(Array.from(truth)).toEqual(added.map((value) => expect.closeTo(3 + value, 12)))
  })

  it.each([
    [{ kind: 'sine', wavelength: 1, axis: 'z' }, 'axis'],
    [{ kind: 'ball', center: [0], radius: 1 }, 'center'],
    [{ kind: 'box', center: [0, 0], size: [1, 1, 1] }, 'size'],
  ])('refuse %j in 2D', (feature, key) => {
    expect(() => evaluateTruth(unitMesh(2, 2), { features: [feature] })).toThrow(`truth.features.0.${key}`)
  })
})

describe('synthetic observations', () => {
  /** With a conductivity of 2, the state is 2(1 − x). */
  function observe(spec, mesh = unitMesh(2, 4), flux = 4) {
    const boundaries = new Map([
      ['left', { flux }],
      ['right', { value: 0 }],
    ])
    return synthesizeObservations(
      { mesh, boundaries, source: 0 },
      evaluateTruth(mesh, { background: Math.LN2 }),
      spec,
    )
  }

  it('are the state plus noise of the stated size', () => {
    const { points, values, sigma } = observe({ sensors: { at: 'random', count: 20_000 }, noise: 0.01 })
    const errors = values.map((value, i) => (value - 2 * (1 - points[2 * i])) / sigma[i])
    expect(sigma[0]).toBeCloseTo(0.02, 4)
    expect(Math.abs(mean(errors))).toBeLessThan(0.03)
    expect(mean(errors.map((error) => error ** 2))).toBeCloseTo(1, 1)
  })

  it('depend on the seed alone', () => {
    expect(observe({ seed: 5 })).toEqual(observe({ seed: 5 }))
    expect(observe({ seed: 5 }).values).not.toEqual(observe({ seed: 6 }).values)
  })

  it('scatter sensors evenly over uneven cells', () => {
    const { points } = observe(
      { sensors: { at: 'random', count: 20_000 } },
      mapCoordinates(unitMesh(3, 2), (x) => x ** 3),
    )
    expect(mean(points)).toBeCloseTo(1 / 2, 2)
    expect(mean(points.map((x) => x * x))).toBeCloseTo(1 / 3, 2)
  })

  it('put sensors on boundaries once each, or on a grid', () => {
    expect(observe({ sensors: { at: 'boundaries', names: ['left', 'top'] } }).values.length).toBe(9)
    const { points } = observe({ sensors: { at: 'grid', counts: [2, 1] } })
    expect(rows(points, 2)).toEqual([
      [0.25, 0.5],
      [0.75, 0.5],
    ])
  })

  it('refuse what cannot be simulated', () => {
    expect(() => observe({ sensors: { at: 'boundaries', names: ['lid'] } })).toThrow(/"lid".*"top"/)
    expect(() => observe({ sensors: { at: 'grid', counts: [5] } })).toThrow('2D mesh')
    expect(() => observe({ sensors: { at: 'grid', counts: [1e5, 1e5] } })).toThrow('at most')
    expect(() => observe({}, unitMesh(2, 2), 0)).toThrow('Every simulated reading is 0')
  })
})

it.each([
  ['rod', 1025],
  ['fin', 1333],
  ['cube', 2474],
  ['cube-surface', 901],
])("the %s example is sound, with about the paper's %d observations", (name, count) => {
  const spec = JSON.parse(
    readFileSync(new URL(`../../resources/examples/${name}/problem.json`, import.meta.url), 'utf8'),
  )
  const conditions = Object.entries(spec.boundaries).map(([key, c]) => [
    key,
    'robin' in c ? { ambient: 0, ...c } : c,
  ])
  const physics = { mesh: buildShape(spec.mesh), boundaries: new Map(conditions), source: 0 }
  const truth = evaluateTruth(physics.mesh, spec.truth)
  const observations = synthesizeObservations(physics, truth, spec.observations.synthetic)
  expect(Math.abs(observations.values.length / count - 1)).toBeLessThan(0.04)
  expect(
    checkProblem({ ...physics, name, truth, observations, prior: spec.prior, warnings: [] }).warnings,
  ).toEqual([])
})
