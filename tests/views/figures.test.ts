import { lab } from 'd3-color'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../src/core/base/errors.ts'
import { COLOR_MAPS, colorAt, MISSING_COLOR } from '../../src/core/figures/fields/color-maps.ts'
import { colorRange, defaultScale, sharesOf } from '../../src/core/figures/fields/color-scale.ts'
import { fieldSvg } from '../../src/core/figures/fields/field-svg.ts'
import { PAPER_INKS } from '../../src/core/figures/fields/marks.ts'
import { planeMarks } from '../../src/core/figures/fields/plane-marks.ts'
import { roundTicks } from '../../src/core/figures/fields/ticks.ts'
import { box, carved, nodal, quantity, rectangle } from './support.ts'

const SIZE = { width: 600, height: 400 }
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map((match) => match[1])

/** By the even-odd rule, for a path of relative steps. */
function covers(path, x, y) {
  let isInside = false
  for (const loop of path.split('Z').filter(Boolean)) {
    const numbers = loop.slice(1).split(/[l ]/).map(Number)
    for (let i = 2; i < numbers.length; i++) numbers[i] += numbers[i - 2]
    for (let i = 0; i < numbers.length; i += 2) {
      const [x1, y1, x2, y2] = [0, 1, 2, 3].map((k) => numbers[(i + k) % numbers.length])
      if (y1 > y !== y2 > y && x < x1 + ((y - y1) / (y2 - y1)) * (x2 - x1)) isInside = !isInside
    }
  }
  return isInside
}

describe('ticks', () => {
  test.each([
    [[0, 1], 5, '0 0.2 0.4 0.6 0.8 1.0'],
    [[-0.31, 0.31], 3, '−0.2 0 0.2'],
    [[500000, 500008], 2, '500000 500005'],
    [[1e-5, 2e-5], 2, '1.0e−5 1.5e−5 2.0e−5'],
    [[293.00001, 293.00003], 2, '293.00001 293.00002 293.00003'],
    [[0, 4e9], 2, '0 2e9 4e9'],
    [[0.51, 1.49], 0, '0.6 0.8 1.0 1.2 1.4'],
  ])('%j in about %d', (range, count, labels) => {
    expect(
      roundTicks(range, count)
        .map(({ label }) => label)
        .join(' '),
    ).toBe(labels)
  })
})

describe('colours', () => {
  test.each([
    [[0.0003, 0.9997], {}, [0, 1]],
    [[2, NaN, 5, Infinity], {}, [2, 5]],
    [[-1, 3], { isCentred: true }, [-3, 3]],
    [[10, 10 + 1e-14], {}, [9, 11]],
    [[0, 0], {}, [-1, 1]],
    [[NaN], {}, [-1, 1]],
    [[0, 1], { range: [0.123, 7.891] }, [0.123, 7.891]],
  ])('the range of %j with %j', (values, more, expected) => {
    expect(colorRange(quantity(Float64Array.from(values), more))).toEqual(expected)
  })

  test('values that single precision cannot tell apart keep their colours', () => {
    expect(sharesOf(Float64Array.of(300.000001), [300, 300.000004])[0]).toBeCloseTo(0.25, 6)
  })

  test.each(Object.entries(COLOR_MAPS))(
    '%s grows lighter to its end, or to its middle',
    (name, { isDiverging }) => {
      const lightness = (share) => lab(colorAt(name, share)).l
      for (let step = 0; step < 10; step++) {
        const isFalling = isDiverging && step >= 5
        expect(lightness((step + 1) / 10) < lightness(step / 10)).toBe(isFalling)
      }
    },
  )
})

describe('a 2D figure', () => {
  const mesh = carved(
    rectangle([1, 1], [0, 0], 20),
    (x, y) => Math.abs(x - 0.5) < 0.1 && Math.abs(y - 0.5) < 0.1,
  )

  function painter(formula) {
    const field = quantity(nodal(mesh, formula))
    const plot = { x: 0, y: 0, width: 1000, height: 1000 }
    const window = [0, 1].map(() => [0, 1])
    const marks = planeMarks({ mesh, field, lengthUnit: 'm' }, defaultScale(field), plot, window, PAPER_INKS)
    return (x, y) => marks.findLast(({ fill, path }) => fill && covers(path, 1000 * x, 1000 * (1 - y)))?.fill
  }

  test('has the colour of the field everywhere, and nothing in a hole', () => {
    const formula = (x, y) => (Math.abs(x - 0.5) + 1.5 * y) / 2
    const paintAt = painter(formula)
    for (let i = 1; i < 60; i++) {
      const [x, y] = [(i * 0.618034) % 1, (i * 0.414214) % 1]
      if (Math.abs(x - 0.5) < 0.1 && Math.abs(y - 0.5) < 0.1) continue
      expect(paintAt(x, y)).toBe(colorAt('viridis', (Math.floor(127 * formula(x, y)) + 0.5) / 127))
    }
    expect(paintAt(0.51, 0.52)).toBeUndefined()
  })

  test('is grey where values are missing, and of one colour for a constant', () => {
    const paintAt = painter((x) => (x > 0.8 ? NaN : 4))
    expect(paintAt(0.91, 0.33)).toBe(MISSING_COLOR)
    expect(paintAt(0.21, 0.33)).toBe(colorAt('viridis', 0.5))
  })

  test('labels its axes and colour bar, and keeps text as text', () => {
    const field = quantity(
      nodal(mesh, (x) => 40 * x),
      { label: '<script>&' },
    )
    const svg = fieldSvg({ mesh, field, lengthUnit: 'ft' }, SIZE)
    expect(textsOf(svg)).toEqual(expect.arrayContaining(['x (ft)', 'y (ft)', '40']))
    expect(svg).not.toMatch(/<script|NaN|undefined|<image/)
  })

  test('stays small for pure noise on 80,000 triangles', () => {
    const fine = rectangle([1, 1], [0, 0], 200)
    const field = quantity(nodal(fine, (x, y) => Math.sin(1e5 * x * x + 3e5 * y * x)))
    expect(fieldSvg({ mesh: fine, field, lengthUnit: 'm' }, SIZE).length).toBeLessThan(9e6)
  })
})

describe('a cut through a 3D field', () => {
  const mesh = box([1, 2, 3])
  const picture = { mesh, field: quantity(nodal(mesh, (x) => x)), lengthUnit: 'm' }

  test('has the other two axes, and the colours of the whole field', () => {
    const svg = fieldSvg(picture, SIZE, { slice: { axis: 0, at: 0.25 } })
    expect(textsOf(svg).filter((text) => text.endsWith('(m)'))).toEqual(['y (m)', 'z (m)', 'Head (m)'])
    expect([...svg.matchAll(/l[^"]*Z" fill="(#\w+)"/g)].at(-1)[1]).toBe(colorAt('viridis', 31.5 / 127))
  })

  test('must meet the body', () => {
    expect(() => fieldSvg(picture, SIZE, { slice: { axis: 1, at: 2.5 } })).toThrow(InputError)
  })
})
