import { InputError } from '../../base/errors.ts'
import { checkSurveyLimit } from './survey-limits.ts'
import type { SurveyFile } from './survey.ts'
import type { Point } from './upright.ts'

export interface DraftReading {
  /** a, b, m and n, from 0; −1 is far away. */
  ends: number[]
  line: number
  resistance?: number
  /** Serves where there is no resistance, and else checks the positions. */
  apparentResistivity?: number
  current?: number
  /** As a share of the reading. */
  error?: number
  repeatability?: number
}

export type Measured = Omit<DraftReading, 'ends'>

/** What a format's reader finds, in metres, ohms and amperes. */
export interface Draft extends Pick<
  SurveyFile,
  'format' | 'rows' | 'isBuried' | 'water' | 'warnings' | 'doubts' | 'strays'
> {
  readings: DraftReading[]
  positions?: Point[]
  topography?: Point[]
  /** What the file calls each electrode, where that is not its number from 1. */
  labels?: string[]
  /** Whether the electrodes are numbered by their order among those in use, as the file has no numbers for them. */
  isRenumbered?: boolean
  /** The electrodes far away that the file describes, and that have no number. */
  remoteCount?: number
  /** Where its apparent resistivities take the electrodes to be, if not at `positions`; under `surface`, with images. */
  nominal?: { positions: Point[]; surface?: number }
}

export const flatten = (points: Point[]): Float64Array => Float64Array.from(points.flat())

/** As the file numbers it. */
export function highestElectrode({ readings, positions }: Draft, file: string): number {
  let highest = 0
  for (const { ends, line } of readings) {
    highest = Math.max(highest, ...ends.map((end) => end + 1))
    if (positions && highest > positions.length)
      throw new InputError(
        `The reading uses electrode ${highest}, and there are only ${positions.length}.`,
        'Number the electrodes from 1 in the order of their positions, with 0 for one that is far away.',
        { file, line },
      )
    checkSurveyLimit('electrodes', Math.max(highest, positions?.length ?? 0), { file, line })
  }
  return highest
}
