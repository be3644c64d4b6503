import { successProbability, tauInterval } from '../likelihood/sketch/guarantee.ts'
import type { SketchKind } from '../likelihood/sketch/kinds.ts'
import type { Uses } from './settings.ts'
import { mean } from './statistics.ts'
import { designsOf, drawsOf, FULL_DATA, fullAndDraws, type Study } from './study.ts'
import { solveTrial, type Trial } from './trials.ts'

/** The paper takes τ′ from 0.93 to 1.19 for 1. */
const NEAR_ONE = 0.2

type Settings = Uses<'seeds' | 'epsilon' | 'optimizer' | 'hessian' | 'maxIterations'>

export interface MorozovRow {
  sketch: SketchKind
  size: number
  /** The paper's p. */
  probability: number
  /** Over the seeds: the share with τ in the interval, and the means of τ′ and τ. */
  shareInside: number
  meanSketchTau: number
  meanTau: number
  unconverged: number
  /** The first seed, as the paper's table has it: its two misfits are ‖Sr‖² and ‖r‖². */
  first: {
    sketchMisfit: number
    sketchTau: number
    interval: [number, number]
    misfit: number
    tau: number
    withinInterval: boolean
  }
}

export interface MorozovResults {
  fullTau: number
  rows: MorozovRow[]
  /** For each sketch, the least n whose mean τ′ is near 1, or else the nearest. */
  chosen: (MorozovRow & { isNearOne: boolean })[]
}

function choose(rows: MorozovRow[]): MorozovResults['chosen'][number] {
  const gap = (row: MorozovRow) => Math.abs(row.meanSketchTau - 1)
  const near = rows.find((row) => gap(row) <= NEAR_ONE)
  return { ...(near ?? rows.reduce((best, row) => (gap(row) < gap(best) ? row : best))), isNearOne: !!near }
}

/** Whether τ lies in the interval that τ′ promises. */
export const morozov: Study<Settings, Trial, MorozovResults> = {
  defaults: () => ({
    sketches: ['achlioptas'],
    sizes: [25, 50, 100, 200, 400, 800, 1600, 3200],
    seed: 1,
    seeds: 20,
    epsilon: 0.5,
    optimizer: 'recycled',
    hessian: 'gauss-newton',
    maxIterations: 200,
  }),
  needsUnbiased: true,
  plan: fullAndDraws,
  run: (inversion, settings, task) => solveTrial(inversion, settings, task).trial,

  summarize({ observations }, settings, outcomeOf) {
    const readings = observations.values.length
    const judge = ({ ownTau: sketchTau, tau }: Trial): MorozovRow['first'] => {
      const interval = tauInterval(sketchTau, settings.epsilon)
      const withinInterval = interval[0] <= tau && tau <= interval[1]
      return {
        sketchMisfit: sketchTau * readings,
        sketchTau,
        interval,
        misfit: tau * readings,
        tau,
        withinInterval,
      }
    }
    const rows = designsOf(settings).map((design): MorozovRow => {
      const trials = drawsOf(design, settings).map(outcomeOf)
      return {
        ...design,
        probability: successProbability(design.sketch, design.size, settings.epsilon),
        shareInside: mean(trials.map((trial) => Number(judge(trial).withinInterval))),
        meanSketchTau: mean(trials.map(({ ownTau }) => ownTau)),
        meanTau: mean(trials.map(({ tau }) => tau)),
        unconverged: trials.filter(({ converged }) => !converged).length,
        first: judge(trials[0]),
      }
    })
    const chosen = settings.sketches.map((sketch) => choose(rows.filter((row) => row.sketch === sketch)))
    return { fullTau: outcomeOf(FULL_DATA).tau, rows, chosen }
  },
}
