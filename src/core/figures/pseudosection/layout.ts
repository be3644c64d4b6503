// Where a survey's readings are drawn, in metres: under a line, between boreholes, or on a map for each depth.
import { group, median, pairs, range as sequence, sum } from 'd3-array'
import {
  arrayNameOf,
  medianDepthOf,
  midpointOf,
  type ArrayPoints,
} from '../../formats/surveys/pseudo-place.ts'
import { finiteRange, type Range } from '../fields/color-scale.ts'
import { formatNumber } from '../format.ts'
import { tileRows, type Place, type Tile } from './tiles.ts'

export interface SurveyGeometry {
  dimension: 2 | 3
  /** Of the electrodes: x and height on a line, and else x, y and height. */
  points: Float64Array
  /** a, b, m and n of each reading, from 0; −1 is far away. */
  electrodes: Int32Array
}

export interface PseudoLayout {
  /** Of the upright axis. The other is x. */
  upName: string
  /** Whether that axis is a depth, which grows downwards. */
  isDepth: boolean
  /** Whether both axes keep one scale. */
  isMap: boolean
  window: [Range, Range]
  /** Where each electrode is drawn, in every panel. */
  electrodes: number[][]
  /** Rows run from the top of the picture. */
  panels: { title: string; rows: Tile[][] }[]
}

const MOST_MAPS = 6
/** Of a step between electrodes: one that is further from the even step was meant to differ. */
const UNEVEN = 0.3
const ROUNDING = 1e-6

const pointsOf = ({ dimension, points }: SurveyGeometry): number[][] =>
  sequence(points.length / dimension).map((k) => [...points.subarray(dimension * k, dimension * (k + 1))])

const arrayOf = ({ electrodes }: SurveyGeometry, reading: number, points: number[][]): ArrayPoints =>
  Array.from(electrodes.subarray(4 * reading, 4 * reading + 4), (electrode) => points[electrode])

/** The same for a reading and its reciprocal, and on one place greater for a wider array. */
const orderOf = ({ electrodes }: SurveyGeometry, reading: number): number =>
  electrodes.subarray(4 * reading, 4 * reading + 4).reduce((total, electrode) => total + electrode ** 2, 0)

/** From each point to the nearest other, as its level and its upright part. */
function nearestSteps(points: number[][]): { level: number; upright: number }[] {
  const last = points[0].length - 1
  return points.map((own) => {
    let best = { level: Infinity, upright: 0 }
    for (const other of points) {
      const level = Math.hypot(other[0] - own[0], last === 2 ? other[1] - own[1] : 0)
      const upright = Math.abs(other[last] - own[last])
      const square = level ** 2 + upright ** 2
      if (square > 0 && square < best.level ** 2 + best.upright ** 2) best = { level, upright }
    }
    return best
  })
}

const hasBoreholes = (points: number[][]): boolean =>
  nearestSteps(points).filter(({ level, upright }) => upright > 2 * level).length > points.length / 5

/** The usual step between the values that differ. */
function usualGap(values: number[]): number {
  const sorted = [...values].sort((p, q) => p - q)
  const whole = sorted[sorted.length - 1] - sorted[0]
  const gaps = sorted.slice(1).map((value, k) => value - sorted[k])
  return median(gaps.filter((gap) => gap > whole / (4 * values.length))) ?? 1
}

/** Steps near a multiple or a whole fraction of the usual one are made exactly so. `error` is how far all are from such. */
function evened(steps: number[]): { steps: number[]; error: number } {
  const usual = median(steps.filter((step) => step > 0)) ?? 1
  const nearest = steps.map((step) =>
    step > usual ? usual * Math.round(step / usual) : usual / Math.round(usual / step),
  )
  const errors = steps.map((step, k) => Math.abs(step / nearest[k] - 1) || 0)
  return { steps: steps.map((step, k) => (errors[k] < UNEVEN ? nearest[k] : step)), error: sum(errors) }
}

/** Distances as the line was laid out, by a tape on the ground or on a map, so that each a and n has one depth. */
function asLaidOut(points: number[][]): number[][] {
  const order = sequence(points.length).sort((p, q) => points[p][0] - points[q][0])
  const moves = pairs(order, (from, to) => points[to].map((value, axis) => value - points[from][axis]))
  const [taped, level] = [moves.map(([x, z]) => Math.hypot(x, z)), moves.map(([x]) => x)].map(evened)
  const { steps } = level.error < taped.error - ROUNDING ? level : taped
  const along = points.map(() => [0])
  steps.forEach((step, k) => (along[order[k + 1]][0] = along[order[k]][0] + step))
  return along
}

const withoutHeights = (points: number[][]) => points.map((point) => point.slice(0, -1))
const extentOf = (values: number[]): number => finiteRange(values).reduce((low, high) => high - low)

/** The name of each reading's array. Only those on a line over the ground have names. */
export function arrayNames(survey: SurveyGeometry): string[] | undefined {
  const points = pointsOf(survey)
  if (survey.dimension === 3 || hasBoreholes(points)) return undefined
  const along = asLaidOut(points)
  return sequence(survey.electrodes.length / 4).map((reading) => arrayNameOf(arrayOf(survey, reading, along)))
}

type Unframed = Omit<PseudoLayout, 'window'>

function underLine(survey: SurveyGeometry, points: number[][], readings: number[]): Unframed {
  const [level, along] = [withoutHeights(points), asLaidOut(points)]
  const places = readings.map((reading) => ({
    reading,
    order: orderOf(survey, reading),
    x: midpointOf(arrayOf(survey, reading, level))[0],
    y: medianDepthOf(arrayOf(survey, reading, along)),
  }))
  const [least, most] = finiteRange(places.map(({ y }) => y))
  const largest = { width: usualGap(level.flat()), height: Math.max(most / 5, least) }
  return {
    upName: 'Pseudo-depth',
    isDepth: true,
    isMap: false,
    electrodes: level.map(([x]) => [x, 0]),
    panels: [{ title: '', rows: tileRows(places, largest, most) }],
  }
}

function meanOf(array: ArrayPoints, axis: number): number {
  const near = array.filter((point) => !!point)
  return sum(near, (point) => point[axis]) / near.length
}

function betweenBoreholes(survey: SurveyGeometry, points: number[][], readings: number[]): Unframed {
  const places = readings.map((reading) => {
    const array = arrayOf(survey, reading, points)
    return { reading, order: orderOf(survey, reading), x: meanOf(array, 0), y: meanOf(array, 1) }
  })
  const steps = nearestSteps(points)
  const holes = points.filter((_, k) => steps[k].upright > steps[k].level)
  const [xs, zs] = [0, 1].map((axis) => holes.map((point) => point[axis]))
  const rows = tileRows(places, { width: 0.7 * usualGap(xs), height: usualGap(zs) }, extentOf(zs)).reverse()
  const title = 'Each reading at the middle of its electrodes'
  return { upName: 'Height z', isDepth: false, isMap: false, electrodes: points, panels: [{ title, rows }] }
}

/** Sorted items in a few runs of like size. Those of one level stay together. */
function inLevels<Item extends { level: number }>(items: Item[]): Item[][] {
  const sorted = [...items].sort((p, q) => p.level - q.level)
  const step = extentOf(sorted.map(({ level }) => level)) / 50 || 1
  const levels = [...group(sorted, ({ level }) => Math.round((level - sorted[0].level) / step)).values()]
  if (levels.length <= MOST_MAPS) return levels
  let count = 0
  const runs = group(levels, ({ length }) =>
    Math.floor((MOST_MAPS * ((count += length) - length / 2)) / items.length),
  )
  return [...runs.values()].map((run) => run.flat())
}

function onMaps(survey: SurveyGeometry, points: number[][], readings: number[]): Unframed {
  const [plan, isBuried] = [withoutHeights(points), hasBoreholes(points)]
  const places = readings.map((reading): Place & { level: number } => {
    const array = arrayOf(survey, reading, plan)
    const [x, y] = midpointOf(array)
    return {
      reading,
      order: orderOf(survey, reading),
      x,
      y,
      level: isBuried ? -meanOf(arrayOf(survey, reading, points), 2) : medianDepthOf(array),
    }
  })
  const side = median(nearestSteps(plan.map(([x, y]) => [x, y, 0])), ({ level }) => level) ?? 1
  const width = Number.isFinite(side) ? side : 1
  const panels = inLevels(places).map((own) => {
    const ends = [own[0], own[own.length - 1]].map(({ level }) =>
      formatNumber(isBuried ? -level : level, isBuried ? 4 : 2),
    )
    return {
      title: `${isBuried ? 'z' : 'Pseudo-depth'} ${[...new Set(ends)].join(' to ')} m`,
      rows: tileRows(own, { width, height: width }, extentOf(plan.map(([, y]) => y))).reverse(),
    }
  })
  return { upName: 'y', isDepth: false, isMap: true, electrodes: plan, panels }
}

/** Of all readings, or of those listed. */
export function pseudoLayout(
  survey: SurveyGeometry,
  readings = sequence(survey.electrodes.length / 4),
): PseudoLayout {
  const points = pointsOf(survey)
  const arrange = survey.dimension === 3 ? onMaps : hasBoreholes(points) ? betweenBoreholes : underLine
  const layout = arrange(survey, points, readings)
  const tiles = layout.panels.flatMap(({ rows }) => rows.flat())
  const window = (['across', 'up'] as const).map((side, axis): Range => {
    const [low, high] = finiteRange([
      ...layout.electrodes.map((at) => at[axis]),
      ...tiles.flatMap((tile) => tile[side]),
    ])
    const margin = (high - low || 1) / (axis === 0 && !layout.isMap ? 80 : 30)
    return [low - margin, high + margin]
  })
  return { ...layout, window: [window[0], window[1]] }
}
