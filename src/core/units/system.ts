// The consistent units in which a problem is solved. Those of length, of the state and of the conductivity fix the rest,
// so a body in mm is solved in W/(m·K), with its flows in mW, and no result needs converting.
import { splitMeasure } from '../base/measure.ts'
import { findUnit } from '../formats/tables/units.ts'
import { areAlike, inUnit, parseUnit, product, writeUnit, type Compound } from './compound.ts'
import {
  DISCIPLINES,
  EXPONENTS,
  involvesFlow,
  statedNumbers,
  type Discipline,
  type Exponents,
} from './quantities.ts'

/** Each unit is a symbol, which need not be a known one. */
export interface UnitSystem {
  discipline: Discipline
  dimension: number
  length: string
  state: string
  time: string
  conductivity: string
  /** In the unit of length. */
  thickness?: number
  /** A 2D body without a thickness, whose conductivity is that of all of it: a transmissivity. */
  isSheet: boolean
  /** Whether the problem names a unit of flow or of conductivity. Otherwise any consistent ones may be meant. */
  isNamed: boolean
  /** Otherwise the state is in the readings' unit: a heater in W says nothing of whether that is K or °C. */
  isStateFixed: boolean
}

type Bases = Pick<UnitSystem, 'discipline' | 'length' | 'state' | 'time'>

/** What the mesh says of itself. */
export interface BodyUnits {
  dimension?: number
  unit?: string
}

const partOf = (keys: unknown, key: string): unknown =>
  (keys as Record<string, unknown> | null | undefined)?.[key]
const textOf = (value: unknown): string | undefined =>
  typeof value === 'string' && value.trim() ? value : undefined

/** The consistent unit of these exponents, with flows in W, in A, or in the cube of the length for each unit of time. */
export function symbolOf(
  { discipline, length, state, time }: Bases,
  [ofFlow, ofLength, ofState]: Exponents,
): string {
  if (ofFlow === 0) return ofLength ? length : state
  const step = findUnit(state)?.symbol === '°C' ? 'K' : state
  if (discipline === 'groundwater')
    return writeUnit([
      [length, ofLength + 3 * ofFlow],
      [step, ofState],
      [time, -ofFlow],
    ])
  if (discipline === 'electrical' && state === 'V' && ofState === -ofFlow)
    return writeUnit([
      [ofFlow > 0 ? 'S' : 'Ω', 1],
      [length, ofLength],
    ])
  return writeUnit([
    [discipline === 'heat' ? 'W' : 'A', ofFlow],
    [length, ofLength],
    [step, ofState],
  ])
}

/** The same, or undefined if the length or the state has a unit that is not known. */
export function compoundOf(bases: Bases, [ofFlow, ofLength, ofState]: Exponents): Compound | undefined {
  const factors: [string, number][] = [
    [symbolOf(bases, EXPONENTS.rate), ofFlow],
    [bases.length, ofLength],
    [bases.state, ofState],
  ]
  const parsed = factors
    .filter(([, power]) => power !== 0)
    .map(([symbol, power]) => [parseUnit(symbol), power] as const)
  return parsed.every(([unit]) => unit) ? product(...(parsed as [Compound, number][])) : undefined
}

const conductivityExponents = (isSheet: boolean): Exponents => [1, isSheet ? 0 : -1, -1]

export const consistentConductivity = (bases: Bases, isSheet: boolean): string =>
  symbolOf(bases, conductivityExponents(isSheet))

/** Whether the unit is that of a conductivity or, with a power of −1, of a resistivity. */
export function fitsConductivity(bases: Bases, symbol: string, isSheet: boolean, power = 1): boolean {
  const [unit, wanted] = [parseUnit(symbol), compoundOf(bases, conductivityExponents(isSheet))]
  return !!unit && !!wanted && areAlike(product([unit, power]), wanted)
}

/** W/(m·K) and S/m whatever the body's unit, and an aquifer's in that unit. */
export function usualConductivity(bases: Bases, isSheet: boolean): string {
  const { discipline, length } = bases
  const own = {
    heat: { length: 'm', state: 'K' },
    groundwater: { state: length },
    electrical: { length: 'm', state: 'V' },
  }
  const usual = consistentConductivity({ ...bases, ...own[discipline] }, isSheet)
  return fitsConductivity(bases, usual, isSheet) ? usual : consistentConductivity(bases, isSheet)
}

/** The solver's unit of flow in W, in A, or in the cube of the length for each unit of time. */
export function flowUnitOf(system: UnitSystem): number {
  const [own, consistent] = [
    parseUnit(system.conductivity),
    compoundOf(system, conductivityExponents(system.isSheet)),
  ]
  return own && consistent && system.isNamed ? Number((own.size / consistent.size).toPrecision(12)) : 1
}

function thicknessOf(given: unknown, length: string): number | undefined {
  const measure = splitMeasure(given)
  const thickness = measure ? inUnit(measure.number, measure.symbol, length) : given
  return typeof thickness === 'number' && thickness > 0 ? thickness : undefined
}

/** The earth is a volume, even where only a section of it is shown. */
const GROUND_UNITS: UnitSystem = {
  discipline: 'electrical',
  dimension: 3,
  length: 'm',
  state: 'V',
  time: 's',
  conductivity: 'S/m',
  isSheet: false,
  isNamed: true,
  isStateFixed: true,
}

/** Of a problem file in which any key may be missing or wrong. `checkSystem` says whether it can be used. */
export function unitSystemOf(keys: object, { dimension = 3, unit }: BodyUnits = {}): UnitSystem {
  if (partOf(partOf(keys, 'mesh'), 'shape') === 'ground') return GROUND_UNITS
  const [units, electrodes] = [partOf(keys, 'units'), partOf(keys, 'electrodes')]
  const measures = statedNumbers(keys).flatMap(({ quantity, centre }) => {
    const symbol = splitMeasure(centre)?.symbol
    return symbol ? { quantity, symbol } : []
  })
  const asked = textOf(partOf(units, 'conductivity'))
  const isNamed = !!asked || measures.some(({ quantity }) => involvesFlow(quantity))
  const stated = DISCIPLINES.find((name) => name === partOf(keys, 'discipline'))
  const discipline = electrodes && (isNamed || !stated) ? 'electrical' : (stated ?? 'heat')
  const length = textOf(partOf(units, 'length')) ?? unit ?? 'm'
  const temperature = measures.find(
    ({ quantity, symbol }) => quantity === 'level' && findUnit(symbol)?.quantity === 'temperature',
  )
  // Files of electrodes are read in volts.
  const givenState = electrodes && isNamed ? 'V' : (textOf(partOf(units, 'state')) ?? temperature?.symbol)
  const state = givenState ?? { heat: 'K', groundwater: length, electrical: 'V' }[discipline]
  const isOfState = ({ quantity }: { quantity: string }) => quantity === 'level' || quantity === 'difference'
  const isStateFixed = !!givenState || (discipline !== 'heat' && (isNamed || measures.some(isOfState)))
  const per = discipline === 'groundwater' ? asked?.split('/').at(-1)?.trim() : undefined
  const time = per && parseUnit(per)?.powers.join() === parseUnit('s')?.powers.join() ? per : 's'
  const bases = { discipline, length, state, time }

  const thickness = thicknessOf(partOf(keys, 'thickness'), length)
  const ofMean = measures.find(({ quantity }) => quantity === 'conductivity')?.symbol
  const given = asked ?? ofMean
  const isSheet =
    isNamed &&
    dimension === 2 &&
    !thickness &&
    (given
      ? [1, -1].some((power) => fitsConductivity(bases, given, true, power))
      : discipline === 'groundwater' || !!electrodes)
  const conductivity = !isNamed
    ? consistentConductivity(bases, false)
    : (asked ??
      (ofMean && fitsConductivity(bases, ofMean, isSheet) ? ofMean : usualResult(bases, isSheet, ofMean)))
  return { ...bases, dimension, conductivity, thickness, isSheet, isNamed, isStateFixed }
}

/** A mean in m²/day beside a thickness asks for m/day. */
function usualResult(bases: Bases, isSheet: boolean, ofMean = ''): string {
  const thinned = ofMean.replace(/(?<=^\p{L}+)\^?[²2](?=\/)/u, '')
  return thinned && fitsConductivity(bases, thinned, isSheet) ? thinned : usualConductivity(bases, isSheet)
}

/** What the `units` key must add, so that a part of the problem has the units of the whole. */
export const inferredUnits = ({ state, conductivity, isNamed, isStateFixed }: UnitSystem) => ({
  ...(isStateFixed && { state }),
  ...(isNamed && { conductivity }),
})
