import type { Mesh } from '../mesh/mesh.ts'

export type BoundaryCondition =
  /** eᵘ∇w·n = flux; inflow is positive. */
  | { flux: number }
  /** −eᵘ∇w·n = robin · (w − ambient) */
  | { robin: number; ambient: number }
  /** w = value */
  | { value: number }

/** `currents` go in at electrode a and out at b; a reading is the potential of m less that of n. */
export interface Quadrupoles {
  /** a, b, m and n of each reading, as indices from 0; `REMOTE` for one that is far away. */
  electrodes: Int32Array
  currents: Float64Array
}

export const REMOTE = -1

/** The complete electrode model on named boundaries, or electrodes too small to have an extent. */
export type Electrodes =
  | { boundaries: string[]; contactImpedances: number[] }
  /** `mesh.dimension` coordinates an electrode. */
  | { points: Float64Array }

/** A heater or a well. Inflow is positive. */
export interface PointSource {
  at: number[]
  rate: number
}

export interface Observations {
  /** `mesh.dimension` coordinates a reading. */
  points: Float64Array
  values: Float64Array
  /** The standard deviation of each reading's noise. */
  sigma: Float64Array
  /** Each reading's index among the problem's experiments, if it has any. */
  experiments?: Int32Array
  /** For a problem with electrodes. `points` then only say where to draw each reading. */
  quadrupoles?: Quadrupoles
  /** Lets an error name the line of a reading. */
  origin?: { file: string; lines: Int32Array }
}

/** Of the log conductivity. */
export interface PriorSettings {
  mean: number
  /** Where the mean varies, its nodal values; `mean` is then their average. */
  meanField?: Float64Array
  std: number
  /** With these, the mean is the background, and the prior is that of `SharpPrior`. */
  inclusions?: Inclusions
  /** One, or one for each axis. */
  correlationLength: number | number[]
}

/** What a run is to choose. The problem's own values are then only where it starts, and sigma's relative sizes. */
export interface Automatic {
  sigma?: boolean
  /** Morozov's principle needs a known sigma; without one, the evidence takes its place. */
  std?: 'evidence' | 'morozov'
}

export interface Loads {
  /** By the names in `mesh.boundaries`. */
  boundaries: Map<string, BoundaryCondition>
  source: number
  pointSources?: PointSource[]
}

/** All of its loads. Its Robin coefficients and its set of fixed boundaries are the problem's own. */
export interface Experiment extends Loads {
  name: string
}

/** The equation −∇·(eᵘ∇w) = source on a mesh. A boundary without a condition is insulated. */
export interface Physics extends Loads {
  mesh: Mesh
  /** Their loads replace the problem's own. */
  experiments?: Experiment[]
  /** They take the place of all loads. Robin and fixed boundaries are then grounded. */
  electrodes?: Electrodes
}

/** The conductivities of sharp inclusions, as multiples of the background's: one below 1, one above, or both. */
export interface Inclusions {
  lower?: number
  higher?: number
  /** Whether they are known not to touch the body's surface. */
  awayFromSurface?: boolean
}

/** Relative standard deviations of the errors that readings with electrodes share. */
export interface InstrumentErrors {
  /** Of the gain of each source and channel. */
  gain: number
  /** Of the change of those gains since the baseline. */
  drift: number
  /** Of the change of each contact, as a share of the resistance that an electrode meets. */
  contact: number
}

export function electrodeCount({ mesh, electrodes }: Pick<Physics, 'mesh' | 'electrodes'>): number {
  if (!electrodes) return 0
  return 'points' in electrodes ? electrodes.points.length / mesh.dimension : electrodes.boundaries.length
}

/** An inverse problem with all of its files read. Plain data, so it can be sent to a worker. */
export interface Problem extends Physics {
  name: string
  observations: Observations
  prior: PriorSettings
  automatic?: Automatic
  /** Readings of the same body with nothing in it. */
  baseline?: {
    observations: Observations
    /** Whether the whole body's conductivity may have changed since, as with its temperature or a water level. */
    hasFreeBackground?: boolean
  }
  instrumentErrors?: InstrumentErrors
  /** Whether readings far from the fit count for less. */
  isRobust?: boolean
  /** The nodal log conductivity, where it is known. */
  truth?: Float64Array
  /** The problem file, for error messages. */
  file?: string
  /** What the readers noticed; repeated in the result. */
  warnings: string[]
}

/** Linear interpolation at the sensors: `dimension + 1` nodes and weights for each. A node may repeat. */
export interface Interpolation {
  nodes: Int32Array
  weights: Float64Array
}
