import { DISTRIBUTION_KINDS, type SketchKind } from '../likelihood/sketch/kinds.ts'
import type { Uses } from './settings.ts'
import { mean } from './statistics.ts'
import { designsOf, drawsOf, FULL_DATA, fullAndDraws, type Study } from './study.ts'
import { solveTrial, type Trial } from './trials.ts'

type Settings = Uses<'seeds' | 'whiten' | 'optimizer' | 'hessian' | 'maxIterations'>

export interface CostTrial {
  pdeSolves: number
  tau: number
  converged: boolean
}

export interface CostResults {
  full: CostTrial
  /** A trial for each seed. */
  rows: { sketch: SketchKind; size: number; trials: CostTrial[]; meanSolves: number; meanTau: number }[]
}

const costOf = ({ pdeSolves, tau, converged }: Trial): CostTrial => ({ pdeSolves, tau, converged })

/** PDE solves with and without a sketch. The defaults are those of the paper's two tables. */
export const cost: Study<Settings, Trial, CostResults> = {
  defaults: ({ mesh }) => ({
    sketches: [...DISTRIBUTION_KINDS],
    sizes: [mesh.dimension === 3 ? 300 : 50],
    seed: 1,
    seeds: 10,
    whiten: false,
    optimizer: 'trust-region',
    hessian: 'gauss-newton',
    maxIterations: mesh.dimension === 3 ? 15 : 200,
  }),
  needsUnbiased: false,
  plan: fullAndDraws,
  run: (inversion, settings, task) => solveTrial(inversion, settings, task).trial,

  summarize: (_problem, settings, outcomeOf) => ({
    full: costOf(outcomeOf(FULL_DATA)),
    rows: designsOf(settings).map((design) => {
      const trials = drawsOf(design, settings).map(outcomeOf).map(costOf)
      const meanSolves = mean(trials.map(({ pdeSolves }) => pdeSolves))
      return { ...design, trials, meanSolves, meanTau: mean(trials.map(({ tau }) => tau)) }
    }),
  }),
}
