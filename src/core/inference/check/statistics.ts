// What a run shows of itself when prior, noise and model are all right, and how far this one is from that.
import { findingsOf, type Finding } from '../../base/findings.ts'
import { median } from '../../base/median.ts'
import type { Readings } from '../../base/readings.ts'
import type { PointLayout } from '../../formats/tables/readings/observations.ts'
import { NORMAL_MEDIAN, OUTLIER } from '../../likelihood/robust.ts'
import { maxAbs } from '../../linalg/dense.ts'
import type { Dimension } from '../../mesh/mesh.ts'
import { binsHolding } from '../../mesh/point-bins.ts'
import { formatNumber } from '../../mesh/wording.ts'
import type { ObjectivePoint } from '../../optimize/objective.ts'

/** Real noise is seldom known better, and this much does the intervals no harm. */
const VARIANCE_SLACK = 1.1
/**
 * In standard deviations. Beyond the first of each pair a symptom is noted and its cause sought, which befalls about
 * one right problem in twenty. Beyond the second it is a doubt, even if no cause is found.
 */
const LIMITS = { cost: [2.8, 4.2], node: [4.5, 5.5], level: [3, 4] }
const PATTERN_LIMIT = 4
/** Of the noise's variance: residuals smaller than this count for less. */
export const FAINT = 0.25
/** Readings that count as neighbours, and the least correlation among them that matters. */
const NEIGHBOURHOODS = [
  { readings: 4, least: 0.06 },
  { readings: 30, least: 0.04 },
]

/** χ² with so many degrees of freedom, as a standard normal (Wilson and Hilferty). */
export function chiSquareScore(value: number, freedom: number): number {
  const variance = 2 / (9 * freedom)
  return (Math.cbrt(value / freedom) - 1 + variance) / Math.sqrt(variance)
}

const beyond = ([noted, doubted]: number[], score: number, id: string, message: string): Finding[] =>
  findingsOf(id, score > doubted ? 'doubt' : 'note', score > noted ? [message] : [])

/** Twice the least cost is χ² with a degree of freedom for each reading. */
export function costFindings(cost: number, readings: number): Finding[] {
  const message = `The readings, the model and the prior agree less than they should. Twice the cost is ${formatNumber(2 * cost, 3)}, where about ${readings} is expected, so the field may have been bent to fit.`
  return beyond(LIMITS.cost, chiSquareScore((2 * cost) / VARIANCE_SLACK, readings), 'cost-high', message)
}

/** The field's furthest unknown from the prior mean, and its level, both in the prior's standard deviations. */
export function strainFindings(point: ObjectivePoint, fieldSize = point.x.length): Finding[] {
  const { objective, u, x } = point
  const { workspace, prior, size } = objective
  return workspace.scoped(() => {
    let furthest = 0
    const change = (i: number) => u[i] - prior.mean[i]
    for (let i = 1; i < fieldSize; i++) if (Math.abs(change(i)) > Math.abs(change(furthest))) furthest = i
    const unit = workspace.vector(size).fill(1, furthest, furthest + 1)
    prior.pullBack(unit)
    const reach = Math.abs(change(furthest)) / objective.norm(unit)
    const flat = workspace.vector(size).fill(1, 0, fieldSize)
    const level = objective.inner(flat, x) / objective.norm(flat)
    const far = `The field contradicts the prior: in places it is ${formatNumber(reach, 2)} standard deviations from the prior mean.`
    const held = `The level of the field is far ${level > 0 ? 'above' : 'below'} the prior mean, by ${formatNumber(Math.abs(level), 2)} standard deviations, and is held back by it.`
    return [
      ...beyond(LIMITS.node, reach, 'field-far-from-prior', far),
      ...beyond(LIMITS.level, Math.abs(level), 'level-far-from-prior', held),
    ]
  })
}

export interface Likeness {
  /** Between readings in one cube of this side, and its standard error. */
  correlation: number
  error: number
  side: number
}

/** How far each of some sets of residuals resembles itself among about so many neighbours. Outliers count as large ones. */
function likenessOf(
  neighbours: number,
  dimension: Dimension,
  { points, experiments }: PointLayout,
  sets: Float64Array[],
): Likeness[] {
  const { bins, side } = binsHolding(neighbours, dimension, points, experiments)
  const pairs = bins.members.reduce((sum, { length }) => sum + (length * (length - 1)) / 2, 0)
  return sets.map((residuals) => {
    const limit = (OUTLIER * median(residuals.map(Math.abs))) / NORMAL_MEDIAN
    const clipped = residuals.map((residual) => Math.max(-limit, Math.min(limit, residual)))
    let products = 0
    for (const members of bins.members) {
      for (let k = 0, before = 0; k < members.length; before += clipped[members[k++]])
        products += before * clipped[members[k]]
    }
    return {
      correlation: Math.min(1, products / (pairs * meanSquare(clipped))),
      error: 1 / Math.sqrt(pairs),
      side,
    }
  })
}

export const meanSquare = (values: Float64Array): number =>
  values.reduce((sum, value) => sum + value ** 2, 0) / values.length

/** A fit takes the smooth part out of white noise, so neighbours that still resemble each other are a fault. */
export function findPattern(
  dimension: Dimension,
  layout: PointLayout,
  residuals: Float64Array,
): Likeness | undefined {
  for (const { readings, least } of NEIGHBOURHOODS) {
    const [likeness] = likenessOf(readings, dimension, layout, [residuals])
    // Readings without noise leave a smooth residual, too small to matter.
    const share = Math.min(1, meanSquare(residuals) / FAINT)
    if (share * likeness.correlation > Math.max(least, PATTERN_LIMIT * likeness.error)) return likeness
  }
  return undefined
}

/** The same among the nearest, beyond the slight contrast between them that a fit to white noise leaves. */
export function excessLikeness(
  dimension: Dimension,
  layout: PointLayout,
  residuals: Float64Array,
  ofNoise: Float64Array,
): Likeness {
  const [own, expected] = likenessOf(NEIGHBOURHOODS[0].readings, dimension, layout, [residuals, ofNoise])
  return {
    correlation: own.correlation - expected.correlation,
    error: Math.SQRT2 * own.error,
    side: own.side,
  }
}

/** Whether the misfit comes from a minority of the readings: the median residual is under this share of what noise would give. */
export const hasHeavyTail = (residuals: Float64Array): boolean =>
  median(residuals.map(Math.abs)) / NORMAL_MEDIAN < 0.6 * Math.sqrt(meanSquare(residuals))

const FEWEST_IN_PATCHES = 6

/** Faulty sensors are scattered. Where most outliers have one of their own sign beside them, the model is at fault. */
export function areOutliersInPatches(
  dimension: Dimension,
  { points, experiments }: PointLayout,
  residuals: Float64Array,
): boolean {
  // The field bends towards a gross one, and so makes lesser ones around it.
  const least = Math.max(Math.SQRT2 * OUTLIER, maxAbs(residuals) / 3)
  const outliers = [...residuals.keys()].filter((i) => Math.abs(residuals[i]) > least)
  if (outliers.length < FEWEST_IN_PATCHES) return false
  const { bins } = binsHolding(2, dimension, points, experiments)
  const isAlike = (a: number, b: number) =>
    a !== b && residuals[b] / residuals[a] > 0.5 && residuals[b] / residuals[a] < 2
  const accompanied = outliers.filter((i) => bins.near(i).filter((j) => isAlike(i, j)).length >= 2)
  return accompanied.length > 0.7 * outliers.length
}

/** A dead row of pixels is a patch too, but its code is further off than all the readings are apart. */
export function isModelsMisfit(
  dimension: Dimension,
  readings: Readings & PointLayout,
  residuals: Float64Array,
): boolean {
  const sorted = readings.values.slice().sort()
  const spread = sorted[Math.floor(0.9 * sorted.length)] - sorted[Math.floor(0.1 * sorted.length)]
  const isWithin = residuals.every((residual, i) => Math.abs(residual) * readings.sigma[i] < 2 * spread)
  return isWithin && areOutliersInPatches(dimension, readings, residuals)
}
