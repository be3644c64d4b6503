// The arrays that Res2DInv knows by a code. Each row gives a place x, a spacing a and, for some, a factor n.

/** The distances of A, B, M and N from the leftmost of them, in spacings; undefined is far away. */
type Offsets = (number | undefined)[]

export interface IndexedArray {
  hasFactor?: boolean
  /** Which of A, B, M and N lie beside the line, by a distance that the header gives. */
  beside?: number[]
  offsets(n: number): Offsets
}

/** A negative n puts the current electrode on the right. */
const poleDipole = (n: number): Offsets => (n > 0 ? [0, undefined, n, n + 1] : [1 - n, undefined, 1, 0])

export const INDEXED_ARRAYS: Record<number, IndexedArray | undefined> = {
  /** Wenner alpha */
  1: { offsets: () => [0, 3, 1, 2] },
  /** Pole-pole */
  2: { offsets: () => [0, undefined, 1, undefined] },
  /** Dipole-dipole */
  3: { hasFactor: true, offsets: (n) => [1, 0, n + 1, n + 2] },
  /** Wenner beta */
  4: { offsets: () => [1, 0, 2, 3] },
  /** Wenner gamma */
  5: { offsets: () => [0, 2, 1, 3] },
  6: { hasFactor: true, offsets: poleDipole },
  /** Wenner-Schlumberger */
  7: { hasFactor: true, offsets: (n) => [0, 2 * n + 1, n, n + 1] },
  /** Equatorial dipole-dipole */
  8: { beside: [1, 3], offsets: () => [0, 0, 1, 1] },
  /** Offset pole-dipole */
  10: { hasFactor: true, beside: [0], offsets: poleDipole },
}

/** The general array, and the gradient array. Their rows list the electrodes' places. */
export const GENERAL_ARRAYS = [11, 15]
/** With apparent resistivities. */
export const CROSSHOLE = 12
export const CROSSHOLE_RESISTANCES = 13

export const isArrayCode = (code: number): boolean =>
  code in INDEXED_ARRAYS || [...GENERAL_ARRAYS, CROSSHOLE, CROSSHOLE_RESISTANCES].includes(code)
