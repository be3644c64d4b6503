// Errors that readings share: a picture that is out of place, and noise that neighbours have in common.
import { rounded, type BodyFacts } from './body-facts.ts'
import type { Path } from './paths.ts'
import { set, swap, type Change } from './setup.ts'

export const [OFFSET, GAIN, SHIFT, CORRELATION] = ['offset', 'gain', 'shift', 'correlation'].map((key) => [
  'observations',
  key,
])

/** As shares of the body's size. */
const FIRST_SHIFT = 0.02
const FIRST_LENGTH = 0.1

const toggle = (path: Path, isOn: boolean, first: unknown): Change =>
  swap([path], String(!isOn), String(isOn), set(path, isOn ? first : undefined))

export const chooseShift = (isShifted: boolean, body?: BodyFacts): Change =>
  toggle(
    SHIFT,
    isShifted,
    (body?.sides ?? [1]).map(() => ({ about: 0, std: rounded(FIRST_SHIFT * (body?.size ?? 1)) })),
  )

export const chooseCorrelation = (isCorrelated: boolean, body?: BodyFacts): Change =>
  toggle(CORRELATION, isCorrelated, { length: rounded(FIRST_LENGTH * (body?.size ?? 1)), share: 0.5 })
