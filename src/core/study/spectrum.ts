import { HessianSpectrum, ROUNDING_LEVEL } from '../inference/laplace/spectrum.ts'
import type { Uses } from './settings.ts'
import { FULL_DATA, fullAndDraws, isDraw, type Study, type StudyTask } from './study.ts'
import { priorSamplePoint, sketchAt } from './trials.ts'

/** Of the largest n: enough eigenvalues to see each sketch's spectrum end. */
const SHOWN = 1.5

export interface Spectrum {
  /** The leading ones. */
  eigenvalues: number[]
  /** How many of those are above rounding error. */
  rank: number
  /** How many of all are above 1. */
  informedDirections: number
}

export interface SpectrumResults {
  full: Spectrum
  sketched: (Spectrum & StudyTask)[]
}

/** The eigenvalues of the prior-preconditioned misfit Hessian, at one sample of the prior. */
export const spectrum: Study<Uses<'whiten'>, Spectrum, SpectrumResults> = {
  defaults: () => ({ sketches: ['achlioptas'], sizes: [30, 50, 100], seed: 1, whiten: false }),
  needsUnbiased: false,
  plan: fullAndDraws,

  run(inversion, { sizes, seed, whiten }, task) {
    const point = priorSamplePoint(inversion, seed)
    if (isDraw(task)) point.objective.misfit = sketchAt(inversion, point, task, whiten)
    const hessian = new HessianSpectrum(point)
    const informedDirections = hessian.informedDirections()
    const eigenvalues = Array.from(hessian.settle(Math.ceil(SHOWN * Math.max(...sizes)) + 1))
    const rank = eigenvalues.filter((value) => value > ROUNDING_LEVEL * eigenvalues[0]).length
    return { eigenvalues, rank, informedDirections }
  },

  summarize: (_problem, settings, outcomeOf) => ({
    full: outcomeOf(FULL_DATA),
    sketched: fullAndDraws(settings)
      .filter(isDraw)
      .map((draw) => ({ ...draw, ...outcomeOf(draw) })),
  }),
}
