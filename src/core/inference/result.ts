import type { Finding, Verdict } from '../base/findings.ts'
import type { BaselineReport } from '../likelihood/baseline/differences.ts'
import type { SketchReport } from '../likelihood/sketch/guarantee.ts'
import type { StopReason } from '../optimize/kinds.ts'
import type { ResultUnits } from '../units/reported.ts'
import type { SolverSettings } from './settings.ts'

/** One Newton iterate; iteration 0 is the prior mean. The counts are running totals. */
export interface Iterate {
  iteration: number
  /** J, of the full data. */
  cost: number
  tau: number
  /** Jₙ, τ′ and n, with a sketch. */
  sketchCost?: number
  sketchTau?: number
  sketchSize?: number
  /** √(gᵀCg) for the cost that is minimised. */
  gradientNorm: number
  cgIterations: number
  pdeSolves: number
  seconds: number
}

/** Enough to go on with a run of the same problem and settings. All but `x` is JSON. */
export interface Checkpoint {
  /** The iterate, in the prior's white coordinates. */
  x: Float64Array
  priorWeight?: number
  history: Iterate[]
  work: Work
  calibration?: { report: CalibrationReport; warnings: string[] }
}

export type Work = Pick<Summary, 'pdeSolves' | 'factorizations' | 'priorSolves' | 'cgIterations'>

export interface Progress extends Iterate {
  /** Of the iterates from which a run can be resumed. */
  checkpoint?: Checkpoint
  logConductivity: Float64Array
  /** What is being done, if not the search for the MAP point. An iterate may be repeated to say so. */
  activity?: string
  /** What has been found since the last report, and should not wait for the end. */
  findings?: Finding[]
}

export interface UncertaintyReport {
  /** What the posterior is conditioned on. */
  data: 'full' | 'whitened-sketch'
  /** The eigenvalues found, and those of them above 1, where the data outweigh the prior. */
  rank: number
  informedDirections: number
  /** False if memory cut the rank short; then the standard deviation is too large. */
  isResolved: boolean
  /** An estimate of the largest eigenvalue left out. */
  largestUnresolved: number
  /** This part of the run's. */
  pdeSolves: number
}

/** At the nodes, and of the log conductivity. */
export interface PosteriorFields {
  posteriorStd: Float64Array
  /** 1 − posterior variance / prior variance */
  varianceReduction: Float64Array
  /** These two hold several fields end to end. The modes are the eigenvectors of the leading eigenvalues. */
  samples: Float64Array
  modes: Float64Array
}

export interface CalibrationPoint {
  /** The median, where it differs between readings. */
  sigma: number
  std: number
  tau: number
  logEvidence: number
}

/** How an automatic sigma or std was chosen. */
export interface CalibrationReport {
  rule: 'evidence' | 'morozov'
  chose: { sigma: boolean; std: boolean }
  sigma: number
  std: number
  /** The chosen sigma over the problem's own, which is 1 unless the readings have a sigma column. */
  noiseFactor: number
  /** Where the evidence would have a larger std than a smooth or blocky field is allowed. */
  isAtLimit?: true
  /** The MAP points that it took, or for such a field the Newton steps. */
  solves: number
  /** Around the choice, by the model linearised there. */
  curve: CalibrationPoint[]
}

/** A number that a run has estimated. */
export interface Estimate {
  /** The most probable one. */
  value: number
  std: number
  /** Holds 95 % of the posterior. It is not symmetric about a positive value. */
  interval: [number, number]
  /** That in which the problem states the number, where it is known. */
  unit?: string
}

/** How a later survey of the ground was fitted against the first. */
export interface ChangeReport extends Pick<RunSummary, 'observations' | 'converged' | 'tau' | 'outliers'> {
  /** Of the readings' ratios, as it was estimated: a median. */
  noisePercent: number
  /** In per cent of the first resistivity, over the nodes where the data say something. */
  change: { least: number; median: number; most: number }
}

/** What a run of a problem reports of the body. */
export interface ProblemReport {
  nodes: number
  baseline?: BaselineReport
  /** For the ground, in place of `baseline`. */
  sinceBaseline?: ChangeReport
  repeats?: (ChangeReport & { name: string; findings: Finding[] })[]
  units?: ResultUnits
}

/** The figures of a run, as `result.json` holds them. */
export interface Summary extends RunSummary, ProblemReport {}

/** What any run reports, whatever its model. */
export interface RunSummary {
  converged: boolean
  stopReason: StopReason
  /** `cost` and `tau` are always of the full data, at the returned field. */
  cost: number
  tau: number
  priorCost: number
  /** The true pointwise standard deviation of the prior, as a median over the body. NaN for sharp inclusions, which have none. */
  priorStd: number
  /** The noise's standard deviation; the median, where it differs between readings. */
  sigma: number
  observations: number
  pdeSolves: number
  factorizations: number
  priorSolves: number
  newtonIterations: number
  cgIterations: number
  /** Set-up and solve, without reading and writing files. */
  seconds: number
  history: Iterate[]
  /** The worst of the findings. */
  verdict: Verdict
  findings: Finding[]
  /** The findings' messages, but for what was taken as exact. */
  warnings: string[]
  /** What the checks took. `seconds` includes it, and `pdeSolves` does not. */
  checks?: { pdeSolves: number; seconds: number }
  /** With the defaults filled in. */
  solver: SolverSettings
  sketch?: SketchReport
  /** With mixtures of experiments: their own τ, which is also the history's. */
  encoding?: { size: number; seed: number; tau: number }
  /** With a robust misfit: the readings that count for less than half. `cost` and `tau` are of the final weights. */
  outliers?: number
  calibration?: CalibrationReport
  /** Of the prior-preconditioned Gauss-Newton Hessian of the misfit, largest first. */
  eigenvalues?: number[]
  uncertainty?: UncertaintyReport
  /** By key: a rough value's path, `prior.mean` if free, `conductivity` of a uniform body, or `conductivity.NAME`. */
  estimates?: Record<string, Estimate>
}

export interface Solution extends Partial<PosteriorFields> {
  summary: Summary
  /** At the nodes. */
  logConductivity: Float64Array
  /** Of the first experiment, or the first reading's currents. */
  state: Float64Array
  /** With inclusions, electrodes or a baseline. `classOf` turns it into a class. */
  classLevel?: Float64Array
  /** Of the ground: from 0 to 1, how much the readings say of each node. */
  coverage?: Float64Array
  /** Of the ground, in per cent of its resistivity: since the baseline, or for each repeat, end to end. */
  change?: Float64Array
  changes?: Float64Array
  /** (prediction − reading)/σ for each observation. */
  residuals: Float64Array
  /** What the model gives for each, in the readings' own terms. */
  predicted: Float64Array
}
