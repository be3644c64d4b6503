import { describe, expect, test } from 'vitest'
import { colorAt } from '../../src/core/figures/fields/color-maps.ts'
import { shareOf } from '../../src/core/figures/fields/color-scale.ts'
import { planeSvg } from '../../src/core/figures/fields/field-svg.ts'
import { readBoreholeLogs } from '../../src/core/formats/tables/borehole-log.ts'
import { meshGround } from '../../src/core/mesh/ground/mesh-ground.ts'
import { changeFinding, logFinding, mostChangedPlace } from '../../src/renderer/results/ground/profiles.ts'
import { pseudosectionsOf, rmsMisfitOf } from '../../src/renderer/results/ground/pseudosections.ts'
import { isOffered, QUANTITY_IDS, sceneOf } from '../../src/renderer/results/quantities.ts'
import { regionTable } from '../../src/renderer/results/uncertainty/regions.ts'
import { vocabularyOf } from '../../src/renderer/vocabulary.ts'

const words = vocabularyOf({ discipline: 'electrical', mesh: { shape: 'ground' } })
/** A slope that falls from 100 m to 96 m. */
const sites = Float64Array.from({ length: 42 }, (_, i) => (i % 2 ? 100 - (i - 1) / 10 : i))
const site = { dimension: 2, electrodes: sites, depth: 12 }
const { mesh } = meshGround(site)
const nodal = (of) =>
  Float64Array.from({ length: mesh.points.length / 2 }, (_, node) => {
    const [x, z] = mesh.points.subarray(2 * node, 2 * node + 2)
    return of(Math.max(100 - x / 10 - z, 0), x)
  })
/** From 10 Ω·m, tenfold in every 5 m of depth, and covered down to 5 m. */
const sources = {
  mesh,
  sites,
  words,
  logConductivity: nodal((depth) => -Math.LN10 * (1 + depth / 5)),
  coverage: nodal((depth) => Math.max(1 - depth / 10, 0)),
}
const svgOf = (id, own) => planeSvg(sceneOf(id, { ...sources, ...own }), { width: 800, height: 400 })
const textsOf = (svg) => Array.from(svg.matchAll(/<text[^>]*>([^<]*)/g), ([, text]) => text)
const logsIn = (text) => readBoreholeLogs(Buffer.from(text), 'log.csv', mesh, 'B')

describe('a section', () => {
  test('is in Ω·m on a log scale, whose range is that of the well-covered part', () => {
    const { field } = sceneOf('estimate', sources)
    expect(field.range.map((end) => Math.round(10 ** end))).toEqual([10, 100])
    expect(textsOf(svgOf('estimate'))).toEqual(
      expect.arrayContaining(['50', 'Resistivity (Ω·m)', 'Faded: the data say little', 'Electrode']),
    )
  })

  test('draws no structure from the noise of a uniform earth', () => {
    const logConductivity = nodal((_, x) => -Math.log(100 + Math.sin(x)))
    const [low, high] = sceneOf('estimate', { ...sources, logConductivity }).field.range
    expect(10 ** (high - low)).toBeGreaterThanOrEqual(2)
  })

  test('offers nothing that belongs to tanks', () => {
    expect(QUANTITY_IDS.filter((id) => isOffered(id, sources))).toEqual(['estimate', 'coverage', 'residuals'])
  })

  test.each([
    [{}, []],
    [{ waterLevel: 98 }, ['Water']],
    [{ interfaces: [{ points: Float64Array.of(0, 93, 40, 92) }] }, ['Known interface']],
  ])('names in its legend what is known of the site: %j', (known, named) => {
    const own = { mesh: meshGround({ ...site, ...known }).mesh, logConductivity: undefined }
    expect(textsOf(svgOf('estimate', own)).filter((text) => /Water|interface/.test(text))).toEqual(named)
  })

  test('gives the means of regions in Ω·m', () => {
    const estimate = { mean: -Math.log(200), std: 0.1, priorStd: 1 }
    const [, mean, from, to] = regionTable([{ name: 'a', region: { name: 'a' }, estimate }], words, true)
      .rows[0].cells
    expect([mean, from, to].map(Math.round)).toEqual([200, 164, 243])
  })
})

describe('a borehole log', () => {
  test.each([
    '20 94 40\n20 96 25\n',
    'Depth (ft);x (m);Resistivity (Ω·m)\n6,56168;20;25\n13,12336;20;40\n16;20;\n',
  ])('is read by height or by depth, from the top down: %j', (text) => {
    const [{ points, resistivities }] = logsIn(text)
    expect([...points].map((own) => +own.toFixed(3))).toEqual([20, 96, 20, 94])
    expect([...resistivities]).toEqual([25, 40])
  })

  test('may share its file with another', () => {
    expect(logsIn('10 96 1\n30 94 1\n10 95 2\n30 93 2\n').map(({ name }) => name)).toEqual(['B 1', 'B 2'])
  })

  test.each([
    ['20 2 25\n20 4 40\n', /No point of the log lies in the section.*"depth"/s],
    ['20 96 25\n20 94 -999\n', /resistivity is -999/],
    ['x,z,gamma\n20,96,25\n', /not the columns of a borehole log/],
  ])('is refused with its cause: %j', (text, cause) => expect(() => logsIn(text)).toThrow(cause))

  test('has the colours of the section, and is compared with it where the data cover it', () => {
    const logs = logsIn('x,depth,rho\n20,0.01,20\n20,2.5,63\n20,10,5\n')
    const color = colorAt('viridis', shareOf(Math.log10(63), [1, 2]))
    expect(svgOf('estimate', { logs })).toContain(`fill="${color}" fill-rule="evenodd" stroke="${color}"`)
    expect(textsOf(svgOf('coverage', { logs }))).not.toContain('B')
    const { text, table } = logFinding(sources, logs[0])
    expect(text).toMatch(/factor of 2, .* 2 of 3 samples/)
    expect(table.rows[2].cells.map(Math.round)).toEqual([10, 88, 5, 1000])
  })
})

test('changes have one scale for all dates, and can be followed at a place', () => {
  const changes = Float64Array.from([...nodal(() => 4), ...nodal((depth, x) => (depth > 8 ? 300 : -x / 2))])
  const own = { ...sources, changes }
  const [first, second] = [0, 1].map((date) => sceneOf('change', { ...own, date }).field)
  expect(first.range).toEqual(second.range)
  expect(first.range[1]).toBeLessThan(30)
  expect(first.values[0]).toBe(4)
  expect(mostChangedPlace(own)[0]).toBeGreaterThan(39)
  const { rows } = changeFinding(own, ['May', 'June'], [20, 97]).table
  expect(rows.map(({ cells }) => Math.round(cells[1]))).toEqual([0, 4, -10])
})

test('measured and fitted pseudosections share a scale, and differ by their misfit', () => {
  const own = {
    ...sources,
    arrays: { electrodes: Int32Array.of(0, 3, 1, 2, 1, 4, 3, 2), factors: Float64Array.of(10, -10) },
    readings: Float64Array.of(10, -20),
    predicted: Float64Array.of(11, -18),
    residuals: Float64Array.of(1, 1),
  }
  const { measured, fitted, misfit } = pseudosectionsOf(own)
  expect([...measured.values, ...fitted.values]).toEqual([100, 200, 110, 180])
  expect(fitted.range).toEqual(measured.range)
  expect([...misfit.values].map(Math.round)).toEqual([10, -10])
  expect(rmsMisfitOf(own)).toBeCloseTo(0.1)
})
