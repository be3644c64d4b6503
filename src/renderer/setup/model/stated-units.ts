// A number of the draft in the unit that its user sees, and the draft's units when their problem changes.
import { measureOf, splitMeasure, type Measure } from '../../../core/base/measure.ts'
import { isGround } from '../../../core/physics/kinds.ts'
import { bareLogarithmKey } from '../../../core/units/bare-keys.ts'
import { inUnit } from '../../../core/units/compound.ts'
import {
  bareSymbol,
  fromSolver,
  mayBeBare,
  senseOf,
  suitableUnits,
  usualConversion,
} from '../../../core/units/conversion.ts'
import { involvesFlow, statedNumbers, type QuantityName } from '../../../core/units/quantities.ts'
import {
  consistentConductivity,
  fitsConductivity,
  usualConductivity,
  type UnitSystem,
} from '../../../core/units/system.ts'
import type { Draft } from '../../../host/studio/api.ts'
import { systemOf, type KnownBody } from '../../vocabulary.ts'
import { rounded } from './body-facts.ts'
import { asNumber, asRecord, asText, isSame, isWithin, keyOf, valueAt } from './paths.ts'
import { chain, follow, set, type Change, type Setup } from './setup.ts'

export const RESULT_UNIT = ['units', 'conductivity'] as const

/** What a field shows of a value. A conductivity is no logarithm here, and `spread` is the std of a rough one. */
export interface Shown {
  number?: number
  spread?: number
  symbol: string
}

/** A logarithm that was not typed has more digits than mean anything. */
function tidy(number: number, isLogarithm: boolean): number {
  return rounded(number, !isLogarithm ? 12 : rounded(number, 9) === rounded(number, 13) ? 9 : 4)
}

/** A loss is asked for by the face, though the thickness that it needs may come later. */
function firstUnit(system: UnitSystem, quantity: QuantityName): string {
  const isOfFace = quantity === 'exchange' && system.dimension === 2 && system.discipline !== 'electrical'
  return (isOfFace && suitableUnits(system, quantity)[0]) || usualConversion(system, quantity).symbol
}

export function showValue(system: UnitSystem, quantity: QuantityName, value: unknown): Shown {
  const { about = value, std } = asRecord(value)
  const [measure, ofSpread] = [splitMeasure(about), splitMeasure(std)]
  const spreadIn = (symbol: string, scale = 1) =>
    ofSpread
      ? inUnit(ofSpread.number, ofSpread.symbol, symbol)
      : asNumber(std) && rounded(Number(std) / scale, 12)
  if (measure) return { ...measure, spread: spreadIn(measure.symbol) }
  if (typeof about !== 'number') return { symbol: firstUnit(system, quantity), spread: asNumber(std) }
  const usual = usualConversion(system, quantity)
  const isLogarithm = quantity === 'conductivity'
  const number = tidy(fromSolver(usual, isLogarithm ? Math.exp(about) : about), isLogarithm)
  return { number, symbol: usual.symbol, spread: spreadIn(usual.symbol, usual.scale) }
}

/** A number in other than SI units keeps its unit beside it, so that no later choice can change its meaning. */
function staysBare(system: UnitSystem, quantity: QuantityName, symbol: string): boolean {
  const usual = usualConversion(system, quantity)
  if (symbol !== bareSymbol(system, quantity) || symbol !== usual.symbol) return false
  if (!involvesFlow(quantity) || !system.isNamed) return true
  const isInSI = system.length === 'm' && system.time === 's' && !system.isSheet
  return isInSI && mayBeBare(system, quantity) && usual.scale === 1
}

/** Null for a number that has no meaning. */
export function storeNumber(
  system: UnitSystem,
  quantity: QuantityName,
  number: number,
  symbol: string,
): number | Measure | null {
  if (quantity === 'conductivity' && !(number > 0)) return null
  if (!staysBare(system, quantity, symbol)) return measureOf(number, symbol)
  return quantity === 'conductivity' ? Math.log(number) : number
}

/** `value` with another centre. The spread of a rough one is in the centre's unit. */
export function withCentre(value: unknown, centre: unknown, spread?: number): unknown {
  const keys = asRecord(value)
  if (!('about' in keys)) return centre
  return { ...keys, about: centre, ...('std' in keys && { std: spread ?? null }) }
}

/** A number of the solver's as a suggestion: round in the unit that is shown. */
export function suggested(system: UnitSystem, quantity: QuantityName, number: number): unknown {
  const usual = usualConversion(system, quantity)
  return storeNumber(system, quantity, rounded(fromSolver(usual, number)), usual.symbol)
}

/** An aquifer or a tank without a thickness is a sheet, and an aquifer's unit of time is the day. */
export function suggestedResultUnit(draft: Draft, body?: KnownBody): string | undefined {
  // The draft is about to name one, whichever it is, and that decides its other units.
  const system = systemOf({ ...draft, units: { ...asRecord(draft.units), conductivity: 'any' } }, body)
  const bases = { ...system, time: 'day' }
  const symbol = usualConductivity(bases, isTakenAsSheet(draft, system))
  return fitsConductivity(bases, symbol, isTakenAsSheet(draft, system)) ? symbol : undefined
}

const isTakenAsSheet = (draft: Draft, { dimension, thickness, discipline }: UnitSystem): boolean =>
  dimension === 2 && !thickness && (discipline === 'groundwater' || !!draft.electrodes)

/** Gives a unit to each bare number that would otherwise come to mean something else. */
function pinBareNumbers(before: Setup, after: Setup, [was, now]: UnitSystem[]): Setup {
  const pins = statedNumbers(after.draft).map(({ path, quantity, value, centre }) => {
    const isTheUsers = !after.following.some((key) => isWithin(keyOf(path), key))
    const isOld = typeof centre === 'number' && isSame(value, valueAt(before.draft, path))
    // Where no unit of flow is named, a change of units only corrects their names.
    const matters =
      was.isNamed || now.isNamed
        ? involvesFlow(quantity)
        : quantity === 'exchange' && was.length === now.length && was.state === now.state
    if (!isTheUsers || !isOld || !matters || (value === 0 && quantity !== 'conductivity')) return false
    const shown = showValue(was, quantity, value)
    const isUnchanged = mayBeBare(now, quantity) && isSame(shown, showValue(now, quantity, value))
    if (isUnchanged || !senseOf(was, quantity, shown.symbol)) return false
    return set(path, withCentre(value, measureOf(Number(shown.number), shown.symbol), shown.spread))
  })
  return chain(...pins)(after)
}

/** The unit of the results is stated as soon as anything could move it. */
function settleResultUnit(before: Setup, after: Setup, body?: KnownBody): Setup {
  const [was, now] = [before, after].map(({ draft }) => systemOf(draft, body))
  const key = keyOf(RESULT_UNIT)
  if (after.following.includes(key)) return after
  if (asText(valueAt(after.draft, RESULT_UNIT)))
    return fitsConductivity(now, now.conductivity, now.isSheet) ? after : follow(key)(after)
  const isAtStake =
    was.isNamed !== now.isNamed ||
    was.conductivity !== now.conductivity ||
    after.following.includes('prior.mean') ||
    bareLogarithmKey(after.draft)
  if (!(was.isNamed || now.isNamed) || !isAtStake) return after
  const own = was.isNamed ? was.conductivity : consistentConductivity(now, isTakenAsSheet(after.draft, now))
  return set(RESULT_UNIT, own)(after)
}

/**
 * Follows a change of the draft, so that each number goes on meaning what its user saw: 4,000 W/m² stays that when the
 * lengths become mm, and so does a face's loss when the thickness changes. `suggest` updates what follows.
 */
export const keepMeanings =
  (before: Setup, suggest: Change, body?: KnownBody): Change =>
  (changed) => {
    if (changed.opened !== before.opened || isGround(changed.draft) || isGround(before.draft)) return changed
    const named = suggest(settleResultUnit(before, changed, body))
    const [was, now] = [before, named].map(({ draft }) => systemOf(draft, body))
    if (was.discipline !== now.discipline) return named
    // Bare numbers for one unit of thickness are those of a sheet too.
    const asSheet = !was.isNamed &&
      now.isSheet && { isSheet: true, conductivity: consistentConductivity(was, true) }
    const pinned = pinBareNumbers(before, named, [{ ...was, ...asSheet }, now])
    return pinned === named ? named : settleResultUnit(before, pinned, body)
  }
