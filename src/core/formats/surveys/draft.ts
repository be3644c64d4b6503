import type { SurveyFile } from './survey.ts'
import type { Point } from './upright.ts'

export interface DraftReading {
  /** a, b, m and n, from 0; −1 is far away. */
  ends: number[]
  line: number
  resistance?: number
  /** Serves where there is no resistance. */
  apparentResistivity?: number
  current?: number
  /** As a share of the reading. */
  error?: number
  repeatability?: number
}

/** What a format's reader finds, in metres, ohms and amperes. */
export interface Draft extends Pick<SurveyFile, 'format' | 'rows' | 'isBuried' | 'water' | 'warnings'> {
  readings: DraftReading[]
  positions?: Point[]
  topography?: Point[]
}
