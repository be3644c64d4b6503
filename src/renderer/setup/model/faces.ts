// The thickness of a 2D body, and what it loses from its faces. The user gives the loss of a face, and the draft
// holds the loss per volume, so the one is kept when the thickness changes.
import type { Draft } from '../../../host/studio/api.ts'
import { scaled } from '../../amounts.ts'
import { vocabularyOf } from '../../vocabulary.ts'
import { asNumber, asRecord, valueAt } from './paths.ts'
import { chain, set, swap, type Change, type Setup } from './setup.ts'

export const THICKNESS = ['thickness'] as const
export const EXCHANGE = ['exchange'] as const
export const RATE = [...EXCHANGE, 'rate'] as const

/** A body without a thickness is solved for one unit of it. */
function thicknessOf({ thickness }: Draft): number {
  const given = asNumber(thickness) ?? 0
  return given > 0 ? given : 1
}

/** The rate that one unit of a face's coefficient gives. Undefined where the rate itself is entered. */
export function ratePerFace({ draft, isRateGiven }: Setup): number | undefined {
  const { faces } = vocabularyOf(draft)
  return faces && !isRateGiven ? faces.count / thicknessOf(draft) : undefined
}

const scaleRate =
  (by: number): Change =>
  (setup) =>
    ratePerFace(setup) ? set(RATE, scaled(valueAt(setup.draft, RATE), by))(setup) : setup

export const setThickness =
  (thickness?: number | null): Change =>
  (setup) =>
    chain(set(THICKNESS, thickness), scaleRate(thicknessOf(setup.draft) / thicknessOf({ thickness })))(setup)

/** On the shelf the rate is for a unit thickness, so that it fits whichever it comes back to. */
export const chooseLoss =
  (hasLoss: boolean): Change =>
  (setup) => {
    const thickness = thicknessOf(setup.draft)
    const start = set(EXCHANGE, hasLoss ? {} : undefined)
    return chain(
      scaleRate(thickness),
      swap([EXCHANGE], String(!!setup.draft.exchange), String(hasLoss), start),
      scaleRate(1 / thickness),
    )({ ...setup, asksForLoss: false })
  }

/** Once part of a loss is entered, the rest is blank and so a fault, and not a silent default. */
export const requireWholeLoss: Change = (setup) => {
  const { exchange, thickness, discipline } = setup.draft
  // An aquifer without a thickness has a transmissivity, but a plate's loss means nothing without one.
  const needsThickness = !!exchange && !!ratePerFace(setup) && discipline !== 'groundwater'
  const missing = exchange ? ['rate', 'ambient'].filter((key) => !(key in asRecord(exchange))) : []
  return chain(
    ...missing.map((key) => set([...EXCHANGE, key], null)),
    (thickness ?? null) === null && set(THICKNESS, needsThickness ? null : undefined),
  )(setup)
}

/** Whether the user has yet to say what the faces lose, or that they lose nothing. */
export const isLossOpen = ({ draft, asksForLoss }: Setup, dimension?: number): boolean =>
  !!asksForLoss && dimension === 2 && !draft.exchange && !draft.electrodes && !!vocabularyOf(draft).faces
