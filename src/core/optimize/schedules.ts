import { adapting } from './adapting.ts'
import { growingSketch, type GrowingSketch } from './growing-sketch.ts'
import type { OptimizerKind } from './kinds.ts'
import type { ObjectivePoint } from './objective.ts'
import type { Optimization, Optimizer, OptimizerOptions } from './optimizer.ts'
import { recycled } from './recycled.ts'
import { reweighing } from './reweighing.ts'
import { sharpen } from './sharpen.ts'
import { trustRegion } from './trust-region.ts'
import type { AdaptivePrior, ReweighedPrior } from '../priors/prior.ts'

/** What may change while the optimum is sought. */
export interface Adaptations {
  prior: ReweighedPrior
  slopes: AdaptivePrior
  /** Gives the point a misfit with new weights, and says how much they changed. */
  misfit: (point: ObjectivePoint) => number
  sketch: { growing: GrowingSketch; trueTau: (point: ObjectivePoint) => number }
}

export interface Search extends OptimizerOptions {
  start: ObjectivePoint
  optimizer: OptimizerKind
  /** Where an earlier search left off. */
  priorWeight?: number
}

/** Runs an optimizer, with changes between its steps. */
interface Schedule {
  adapts: (keyof Adaptations)[]
  run(search: Search, adaptations: Adaptations): Optimization
}

const OPTIMIZER_BY_KIND: Record<
  OptimizerKind,
  (start: ObjectivePoint, from: { priorWeight?: number }) => Optimizer
> = {
  recycled,
  'trust-region': trustRegion,
}

const optimizerOf = ({ optimizer, start, priorWeight }: Search) =>
  OPTIMIZER_BY_KIND[optimizer](start, { priorWeight })

/** Features combine where one schedule adapts them all. */
const SCHEDULES: Schedule[] = [
  { adapts: [], run: (search) => optimizerOf(search)(search) },
  { adapts: ['misfit'], run: (search, { misfit }) => reweighing(optimizerOf(search), misfit, search) },
  {
    adapts: ['sketch'],
    run: (search, { sketch }) =>
      growingSketch(search.start, optimizerOf(search), sketch.growing, sketch.trueTau, search),
  },
  { adapts: ['prior'], run: (search, { prior }) => sharpen(search.start, prior, () => 0, search) },
  {
    adapts: ['prior', 'misfit'],
    run: (search, { prior, misfit }) => sharpen(search.start, prior, misfit, search),
  },
  { adapts: ['slopes'], run: (search) => adapting(search.start, () => 0, search) },
  { adapts: ['slopes', 'misfit'], run: (search, { misfit }) => adapting(search.start, misfit, search) },
]

function scheduleFor(changing: Partial<Record<keyof Adaptations, unknown>>): Schedule | undefined {
  const count = Object.values(changing).filter(Boolean).length
  return SCHEDULES.find(({ adapts }) => adapts.length === count && adapts.every((name) => changing[name]))
}

export const canAdapt = (changing: Partial<Record<keyof Adaptations, boolean>>): boolean =>
  !!scheduleFor(changing)

export function optimize(search: Search, adaptations: Partial<Adaptations>): Optimization {
  const schedule = scheduleFor(adaptations)
  if (!schedule) throw new TypeError('No schedule adapts all of these.')
  return schedule.run(search, adaptations as Adaptations)
}
