// From the readings of a survey's file to the measurements that are fitted, with an account of each.
import { median } from '../../../base/median.ts'
import type { SurveyFile } from '../../../formats/surveys/survey.ts'
import { countOf, factorsOf, type Spread } from '../ground.ts'
import { pseudoPlaces } from '../pseudo-places.ts'
import { findBadElectrodes, type Judged } from './electrodes.ts'
import {
  agreeing,
  averageOf,
  directionMeans,
  disagreementOf,
  groupReadings,
  type Member,
} from './measurements.ts'
import { ASSUMED, fitNoise, MODEL_FLOOR, noiseOf, noiseOfFile } from './noise.ts'
import { nullWidths } from './nulls.ts'
import type { Cleaning, ReadingStatus } from './report.ts'

/** A reading near a null is told from zero if it is this many times what the model cannot hold. */
const ABOVE_ZERO = 5
/** Of the readings whose sign is sure: with more of them negative, the whole file's polarity is reversed. */
const NEARLY_ALL = 0.8

export interface CleaningRequest {
  survey: SurveyFile
  /** Its readings only serve as the partners of the survey's. */
  reciprocals?: SurveyFile
  /** Lines of the survey's file. */
  exclude?: number[]
  keep?: number[] | 'all'
  /** From 1. */
  excludeElectrodes?: number[]
}

export interface Cleaned {
  report: Cleaning
  /** The reading of the file that stands for each measurement that is used. */
  used: number[]
  /** Their mean resistances and the noise of those, in ohms. */
  resistances: Float64Array
  sigmas: Float64Array
  areReciprocalsReversed: boolean
  /** The readings of the reciprocals' file that have no partner. */
  unpaired: number
}

/** A file's readings against a uniform earth, whose sign is sure where they are far from a null. */
function compare(spread: Spread, survey: SurveyFile) {
  const factors = factorsOf(spread, survey.electrodes)
  const widths = nullWidths(spread, survey.electrodes)
  const isSure = Array.from(factors, (factor, reading) => Math.abs(factor) * widths[reading] < 1)
  const signs = survey.resistances
    .map((value, reading) => value * factors[reading])
    .filter((_, i) => isSure[i])
  const isReversed = signs.filter((sign) => sign < 0).length > NEARLY_ALL * signs.length
  const resistances = isReversed ? survey.resistances.map((value) => -value) : survey.resistances
  return { factors, widths, isSure, isReversed, resistances }
}

const joined = (first: ArrayLike<number>, second: ArrayLike<number> = []): number[] =>
  Array.from(first).concat(Array.from(second))

export function cleanSurvey(spread: Spread, request: CleaningRequest): Cleaned {
  const { survey, reciprocals, keep = [] } = request
  const { lines, currents, errors, repeatability } = survey
  const count = lines.length
  const [own, other] = [compare(spread, survey), reciprocals && compare(spread, reciprocals)]
  const { factors, widths, isSure } = own
  const resistances = Float64Array.from(joined(own.resistances, other?.resistances))
  const apparentResistivities = factors.map((factor, i) =>
    Number.isFinite(factor) ? factor * resistances[i] : NaN,
  )
  const typical = median(apparentResistivities.filter((_, i) => isSure[i]).map(Math.abs)) ?? 0
  const endsOf = (reading: number) => [...survey.electrodes.subarray(4 * reading, 4 * reading + 4)]
  const [excluded, kept] = [new Set(request.exclude), new Set(keep === 'all' ? lines : keep)]
  const excludedElectrodes = new Set(request.excludeElectrodes)

  const all = groupReadings(Int32Array.from(joined(survey.electrodes, reciprocals?.electrodes)))
  const groups = all.filter(([{ reading }]) => reading < count)
  const statuses = new Array<ReadingStatus>(resistances.length)
  const disagreements = new Float64Array(resistances.length).fill(NaN)
  const mark = (members: Member[], status: ReadingStatus) =>
    members.forEach(({ reading }) => (statuses[reading] = status))
  function obstacleOf(members: Member[]): ReadingStatus | undefined {
    const [{ reading }] = members
    const ends = endsOf(reading)
    if (members.some((each) => excluded.has(lines[each.reading]))) return 'excluded'
    if (ends.some((end) => excludedElectrodes.has(end + 1))) return 'electrode'
    const isBlind = ends[0] === ends[1] || ends[2] === ends[3] || widths[reading] === 0
    return isBlind || Number.isNaN(factors[reading]) ? 'impossible' : undefined
  }
  const open = groups.filter((members) => {
    const obstacle = obstacleOf(members)
    if (obstacle) mark(members, obstacle)
    if (members.length > 1) {
      const disagreement = disagreementOf(members, resistances)
      for (const { reading } of members) disagreements[reading] = disagreement
    }
    return !obstacle
  })

  const pairs = open.flatMap((members) => {
    const [one, another] = members.length > 1 ? directionMeans(members, resistances) : []
    return another === undefined
      ? []
      : { size: Math.min(Math.abs(one), Math.abs(another)), difference: one - another }
  })
  const noise = fitNoise(pairs) ?? noiseOfFile(errors) ?? ASSUMED
  const floorOf = (reading: number, size: number) =>
    MODEL_FLOOR * Math.max(size, isSure[reading] ? 0 : typical * widths[reading])
  function sigmaOf(reading: number, size: number): number {
    const modelled = noise.source === 'file' ? 0 : noiseOf(noise, size, currents[reading])
    const stated = noise.source === 'reciprocals' ? 0 : errors[reading] || 0
    return Math.max(modelled, stated * size, (repeatability[reading] || 0) * size, floorOf(reading, size))
  }

  const used: { reading: number; resistance: number }[] = []
  const judged = open.map((members): Judged => {
    const first = members[0].reading
    const near = members.length > 1 ? agreeing(members, resistances, (size) => sigmaOf(first, size)) : members
    const isAgreed = near.some(({ reading }) => reading < count)
    const taken = isAgreed ? near : members
    const [{ reading, sign }] = taken
    const resistance = taken.length > 1 ? sign * averageOf(taken, resistances) : resistances[reading]
    const [size, apparent] = [Math.abs(resistance), factors[reading] * resistance]
    const fault = !isAgreed ? 'disagrees' : isSure[reading] && apparent < 0 ? 'negative' : undefined
    const flaw = fault ?? (size <= ABOVE_ZERO * floorOf(reading, 0) ? 'zero' : undefined)
    const isKept = size > 0 && members.some((each) => kept.has(lines[each.reading]))
    mark(members, 'disagrees')
    mark(taken, flaw && !isKept ? flaw : 'merged')
    if (!flaw || isKept) {
      statuses[reading] = 'used'
      used.push({ reading, resistance })
    }
    const level =
      isSure[reading] && !flaw ? { factor: factors[reading], logarithm: Math.log(apparent) } : undefined
    return { ends: endsOf(reading), level, fault }
  })

  return {
    report: {
      format: survey.format,
      rows: survey.rows,
      electrodeCount: countOf(spread),
      lines,
      electrodes: survey.electrodes,
      statuses: statuses.slice(0, count),
      resistances: own.resistances,
      apparentResistivities,
      ...pseudoPlaces(spread, survey.electrodes),
      disagreements: disagreements.slice(0, count),
      pairs: pairs.length,
      noise,
      badElectrodes: findBadElectrodes(judged, countOf(spread)),
      isReversed: own.isReversed,
    },
    used: used.map(({ reading }) => reading),
    resistances: Float64Array.from(used, ({ resistance }) => resistance),
    sigmas: Float64Array.from(used, ({ reading, resistance }) => sigmaOf(reading, Math.abs(resistance))),
    areReciprocalsReversed: !!other?.isReversed,
    unpaired: all.reduce((sum, members) => sum + (members[0].reading < count ? 0 : members.length), 0),
  }
}
