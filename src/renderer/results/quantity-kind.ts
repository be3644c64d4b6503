import type { Quantity } from '../../core/figures/fields/color-scale.ts'
import type { Fading } from '../../core/figures/fields/fading.ts'
import { coverageFading, resistivityField } from '../../core/figures/fields/ground-fields.ts'
import type { BoreholeLog } from '../../core/formats/tables/borehole-log.ts'
import type { RunFields, RunInputs } from '../../host/studio/api.ts'
import type { Scene } from '../views/scene.ts'
import type { Vocabulary } from '../vocabulary.ts'
import type { PosteriorView } from './uncertainty/posterior-view.ts'

/** What the user has chosen to draw over a field. */
export interface Overlays {
  contours?: boolean
  names?: boolean
  /** Of the ground, where its coverage is poor. */
  fading?: boolean
}

/** All that a run's pictures are made of. A run in progress has only some of its fields. */
export interface Sources extends RunInputs, Partial<RunFields> {
  words: Vocabulary
  isLog: boolean
  /** Without it no uncertainty is shown. */
  view?: PosteriorView
  overlays?: Overlays
  logs?: BoreholeLog[]
  /** Of repeated surveys: the one that is shown, from 0, and the place whose changes are plotted. */
  date?: number
  spot?: number[]
}

export interface QuantityKind {
  name: (words: Vocabulary) => string
  hint: string
  /** In its place, for the ground. */
  groundHint?: string
  needs: (keyof Sources)[]
  /** Otherwise it is not offered at all. */
  isFor?: (words: Vocabulary) => boolean
  /** Whether this run will never have it, so that it is left out, and not shown as waiting. */
  isAbsent?: (sources: Sources) => boolean
  /** Whether it can be shown as the conductivity or as its logarithm. */
  hasLogForm?: boolean
  /** The field of a result folder that it shows, if it is one. */
  field?: (sources: Pick<Sources, 'words' | 'isLog'>) => string
  /** Called only when its `needs` are met. */
  draw: (sources: Required<Sources>) => Omit<Scene, 'mesh' | 'lengthUnit'>
}

/** As its user reads it. For the ground that is its inverse, on a logarithmic scale. */
export const conductivityOf = (
  logValues: Float64Array,
  { mesh, coverage, words, isLog }: Pick<Sources, 'mesh' | 'coverage' | 'words' | 'isLog'>,
): Quantity =>
  words.isGround
    ? resistivityField(mesh, logValues, coverage)
    : isLog
      ? { ...words.logConductivity, values: logValues }
      : { ...words.conductivity, values: logValues.map(Math.exp) }

export const poorCoverageOf = ({ coverage, overlays }: Sources): Fading | undefined =>
  overlays?.fading === false ? undefined : coverageFading(coverage)
