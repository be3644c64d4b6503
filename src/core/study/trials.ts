// What several studies do with an inversion.
import { drain } from '../base/generators.ts'
import { Random } from '../base/random.ts'
import type { Inversion } from '../inference/inversion.ts'
import { MapSearch } from '../inference/map/map-search.ts'
import type { Misfit } from '../likelihood/misfit.ts'
import { SketchedData } from '../likelihood/sketch/sketched-data.ts'
import type { ObjectivePoint } from '../optimize/objective.ts'
import { isConverged } from '../optimize/optimizer.ts'
import { asGaussian } from '../priors/prior.ts'
import type { StudySettings } from './settings.ts'
import type { Draw, StudyTask } from './study.ts'

const SAMPLE_STREAM = 11

export interface Trial {
  converged: boolean
  pdeSolves: number
  /** The cost that was minimised and its τ: Jₙ and τ′ with a sketch. */
  ownCost: number
  ownTau: number
  /** Of the full data. */
  tau: number
}

export function solveTrial(
  inversion: Inversion,
  { optimizer, hessian, maxIterations, whiten }: StudySettings,
  task: StudyTask,
): { trial: Trial; point: ObjectivePoint } {
  const search = new MapSearch(inversion, {
    ...task,
    optimizer,
    hessian,
    maxIterations,
    whiten: task.sketch && whiten,
  })
  const last = drain(search.run())
  const { tau, sketchTau = tau, pdeSolves } = search.measure(last)
  const trial = {
    converged: isConverged(last.stopReason),
    pdeSolves,
    ownCost: last.point.cost,
    ownTau: sketchTau,
    tau,
  }
  return { trial, point: last.point }
}

/** The full objective at a sample of the prior, with its gradient. */
export function priorSamplePoint(inversion: Inversion, seed: number): ObjectivePoint {
  const point = inversion.startingPoint()
  asGaussian(inversion.prior).sampleWhite(new Random(seed, SAMPLE_STREAM), point.x)
  inversion.evaluate(point, 'a sample of the prior', 'prior.std')
  point.updateGradient()
  return point
}

export function sketchAt(
  inversion: Inversion,
  point: ObjectivePoint,
  { sketch: kind, size, seed }: Draw,
  whiten = false,
): Misfit {
  return new SketchedData(inversion, { kind, size, seed, whiten }).misfit(size, point.linearization)
}
