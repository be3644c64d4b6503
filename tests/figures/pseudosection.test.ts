import { describe, expect, it } from 'vitest'
import { PAPER_INKS } from '../../src/core/figures/fields/marks.ts'
import { drawPseudosection, pseudosectionSvg } from '../../src/core/figures/pseudosection/drawing.ts'
import { arrayNames, pseudoLayout } from '../../src/core/figures/pseudosection/layout.ts'
import { centreOf, neighbourOf, pickAt } from '../../src/core/figures/pseudosection/picking.ts'
import { describeReading } from '../../src/core/figures/pseudosection/pseudosection.ts'
import { medianDepthOf } from '../../src/core/formats/surveys/pseudo-place.ts'

const SIZE = { width: 900, height: 500 }
const times = (count, make) => Array.from({ length: count }, (_, k) => make(k))
const surveyOf = (points, readings) => ({
  dimension: points[0].length,
  points: Float64Array.from(points.flat()),
  electrodes: Int32Array.from(readings.flat()),
})
const sectionOf = (survey) => ({
  survey,
  values: Float64Array.from(times(survey.electrodes.length / 4, (k) => 10 * 1.1 ** (k % 50))),
})

const wenner = [1, 2, 3].flatMap((a) => times(16 - 3 * a, (k) => [k, k + 3 * a, k + a, k + 2 * a]))
const dipoles = [1, 2, 3].flatMap((n) => times(14 - n, (k) => [k, k + 1, k + 1 + n, k + 2 + n]))
const reciprocals = dipoles.map(([a, b, m, n]) => [m, n, a, b])
const SURVEYS = {
  'a slope with mixed arrays and reciprocals': surveyOf(
    times(16, (k) => [2 * k, 0.4 * k]),
    [...wenner, ...dipoles, ...reciprocals, [0, -1, 1, 2]],
  ),
  boreholes: surveyOf(
    times(16, (k) => [k < 8 ? 0 : 4, -1 - (k % 8)]),
    times(49, (k) => [k % 7, 8 + Math.floor(k / 7), (k % 7) + 1, 9 + Math.floor(k / 7)]),
  ),
  'a grid': surveyOf(
    times(48, (k) => [k % 16, 2 * Math.floor(k / 16), 0]),
    [0, 16, 32].flatMap((first) => dipoles.map((own) => own.map((electrode) => first + electrode))),
  ),
}

describe('a pseudosection', () => {
  it("has Edwards' median depths", () => {
    const depth = (...xs) => medianDepthOf(xs.map((x) => (x === undefined ? x : [x])))
    expect(depth(0, 3, 1, 2)).toBeCloseTo(0.519, 3)
    expect(depth(0, 1, 2, 3)).toBeCloseTo(0.416, 3)
    expect(depth(0, undefined, 1, undefined)).toBeCloseTo(Math.sqrt(3) / 2, 5)
  })

  it('has one full row for each level over a hill, whether a tape or a map gave the spacing', () => {
    const mapped = times(16, (k) => [2 * k, 6 * Math.exp(-(((k - 8) / 3) ** 2))])
    const taped = times(16, (k) => [10 * Math.sin((k - 8) / 7), 10 * Math.cos((k - 8) / 7)])
    for (const points of [mapped, taped]) {
      const [{ rows }] = pseudoLayout(surveyOf(points, dipoles)).panels
      expect(rows.map(({ length }) => length)).toEqual([13, 12, 11])
    }
  })

  it.each(Object.entries(SURVEYS))('lets a pointer and the keys reach every reading of %s', (_, survey) => {
    const section = sectionOf(survey)
    const drawing = drawPseudosection(section, pseudoLayout(survey), SIZE, PAPER_INKS)
    const tiles = drawing.rows.flat()
    expect(new Set(tiles.map(({ reading }) => reading)).size).toBe(section.values.length)
    // An electrode may lie on the middle of a tile.
    for (const tile of tiles)
      expect(pickAt(drawing, centreOf(tile)[0], tile.y + 0.1 * tile.height)).toBe(tile)
    for (const dot of drawing.electrodes) expect(pickAt(drawing, dot.x, dot.y)).toBe(dot)

    const reached = new Set([neighbourOf(drawing, -1, 0, 0)])
    for (const own of reached)
      for (const move of [
        [1, 0],
        [-1, 0],
        [0, 1],
      ])
        reached.add(neighbourOf(drawing, own, ...move))
    expect(reached.size).toBe(tiles.length)
  })

  it('keeps the levels of an array on a slope, and names the arrays', () => {
    const survey = SURVEYS['a slope with mixed arrays and reciprocals']
    const names = arrayNames(survey)
    expect([...new Set(names)]).toEqual(['Wenner', 'Dipole–dipole', 'Pole–dipole'])
    const { rows } = pseudoLayout(
      survey,
      times(wenner.length, (k) => k),
    ).panels[0]
    expect(rows.map(({ length }) => length)).toEqual([13, 10, 7])
    expect(rows[0][0].across).toEqual([2, 4])
  })

  it('says what is left out, what has no logarithm, and where a reading is in its file', () => {
    const survey = surveyOf(
      times(16, (k) => [k, 0]),
      [[0, -1, 1, 2], ...wenner],
    )
    const section = {
      ...sectionOf(survey),
      lines: times(31, (k) => 20 + k),
      leftOut: new Map([[0, 'by you']]),
    }
    section.values[3] = -5
    const svg = pseudosectionSvg(section, SIZE)
    for (const text of ['Left out', 'Not positive', 'Apparent resistivity (Ω·m)', '>100<'])
      expect(svg).toContain(text)
    expect(svg).not.toContain('NaN')
    expect(describeReading(section, 0)).toEqual([
      'Apparent resistivity: 10 Ω·m',
      'A 1, B ∞, M 2, N 3',
      'Line 20 of the file',
      'Left out: by you',
    ])
  })
})
