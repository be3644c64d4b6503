import type { SketchKind } from '../likelihood/sketch/kinds.ts'
import { maxAbs, scale } from '../linalg/dense.ts'
import { ObjectivePoint } from '../optimize/objective.ts'
import type { Uses } from './settings.ts'
import type { Study } from './study.ts'
import { priorSamplePoint, sketchAt } from './trials.ts'

const POINTS = 81
/** The steps that are tried for the minimum of J, as changes of the log conductivity. */
const SEARCH = { longest: 16, ratio: Math.SQRT2, count: 60 }

export interface CostCurve {
  costs: number[]
  minimum: { step: number; cost: number; isAtEnd: boolean }
}

export interface Outcome {
  /** κ: the largest change of the log conductivity at any node, positive along the gradient. */
  steps: number[]
  full: CostCurve
  sketched: (CostCurve & { sketch: SketchKind; size: number })[]
}

export type ProfileResults = Outcome

/** The minimum is that of the parabola through the lowest point and its neighbours. */
function curveOf(steps: number[], costs: number[]): CostCurve {
  const k = costs.indexOf(Math.min(...costs))
  const isAtEnd = k === 0 || k === costs.length - 1
  const slope = (costs[k + 1] - costs[k - 1]) / 2
  const shift = -slope / (costs[k + 1] - 2 * costs[k] + costs[k - 1])
  if (!Number.isFinite(shift)) return { costs, minimum: { step: steps[k], cost: costs[k], isAtEnd } }
  const cost = Math.max(0, costs[k] + (slope * shift) / 2)
  return { costs, minimum: { step: steps[k] + shift * (steps[1] - steps[0]), cost, isAtEnd } }
}

/** The first minimum on the way down. */
function roughMinimum(costAt: (step: number) => number): number {
  let step = -SEARCH.longest / SEARCH.ratio ** SEARCH.count
  for (let cost = costAt(step), k = 0; k < SEARCH.count; k++) {
    const further = costAt(step * SEARCH.ratio)
    if (!(further <= cost)) break
    ;[step, cost] = [step * SEARCH.ratio, further]
  }
  return step
}

/** Jₙ against J along the gradient from a sample of the prior. */
export const profile: Study<Uses<never>, Outcome, ProfileResults> = {
  defaults: () => ({ sketches: ['achlioptas'], sizes: [1, 5, 10, 50, 100], seed: 1 }),
  needsUnbiased: true,
  plan: ({ sketches }) => sketches.map((sketch) => ({ sketch })),

  run(inversion, { sizes, seed }, { sketch = 'achlioptas' }) {
    const { workspace, prior } = inversion
    const origin = priorSamplePoint(inversion, seed)
    const point = new ObjectivePoint(origin.objective)
    const direction = workspace.vector(origin.gradient)
    prior.color(direction, point.u)
    scale(workspace, 1 / (maxAbs(point.u) || 1), direction)
    const costAt = (step: number) => (point.moveAlong(origin.x, step, direction), point.cost)

    const lowest = roughMinimum(costAt)
    const misfits = sizes.map((size) => sketchAt(inversion, origin, { sketch, size, seed }))
    const rows = Array.from({ length: POINTS }, (_, k) => lowest * (2.5 - (3 * k) / (POINTS - 1))).flatMap(
      (step) => {
        const full = costAt(step)
        const sketched = misfits.map((misfit) => misfit.cost(point.linearization.output) + point.priorCost)
        return Number.isFinite(full) ? [{ step, full, sketched }] : []
      },
    )
    const steps = rows.map(({ step }) => step)
    return {
      steps,
      full: curveOf(
        steps,
        rows.map(({ full }) => full),
      ),
      sketched: sizes.map((size, k) => ({
        sketch,
        size,
        ...curveOf(
          steps,
          rows.map((row) => row.sketched[k]),
        ),
      })),
    }
  },

  summarize(_problem, { sketches }, outcomeOf) {
    const outcomes = sketches.map((sketch) => outcomeOf({ sketch }))
    return { ...outcomes[0], sketched: outcomes.flatMap(({ sketched }) => sketched) }
  },
}
