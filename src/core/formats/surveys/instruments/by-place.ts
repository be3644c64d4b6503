// Numbers the electrodes of a file that gives each reading's places.
import type { Draft, Measured } from '../draft.ts'
import type { Point } from '../upright.ts'

export interface PlacedReading extends Measured {
  /** Of a, b, m and n; undefined is far away. */
  places: (Point | undefined)[]
  /** The instrument's own numbers for them. */
  numbers?: number[]
}

/** Places are the same if they agree to a tenth of a millimetre. */
const PER_METRE = 1e4
/** Beyond any map's coordinates. */
const INFINITE = 1e8
/** Such as 9999999 and −99999. */
const NINES = /^-?9{5,}(?:\.9+)?$/

export const isFar = (place: Point): boolean =>
  place.some((at) => Math.abs(at) >= INFINITE || (Math.abs(at) > 9e4 && NINES.test(`${at}`)))

/** Line by line along x, and down each borehole. */
const byPlace = (a: Point, b: Point): number => a[1] - b[1] || a[0] - b[0] || b[2] - a[2]

/** The instrument's numbers give the order if each belongs to one place, which they do not after a roll-along. */
export function numberByPlace(
  placed: PlacedReading[],
): Required<Pick<Draft, 'positions' | 'readings' | 'remoteCount' | 'rows' | 'isRenumbered'>> {
  const electrodes = new Map<string, { place: Point; number: number; index: number }>()
  const used = placed.map(({ places, numbers }) =>
    places.map((place, end) => {
      if (!place || isFar(place)) return undefined
      const key = place.map((at) => Math.round(at * PER_METRE)).join()
      const electrode = electrodes.get(key) ?? { place, number: numbers?.[end] ?? NaN, index: 0 }
      electrodes.set(key, electrode)
      return electrode
    }),
  )
  const all = [...electrodes.values()]
  const areNumbered =
    new Set(all.map(({ number }) => number).filter((number) => number > 0)).size === all.length
  all.sort((a, b) => (areNumbered ? a.number - b.number : byPlace(a.place, b.place)))
  all.forEach((electrode, index) => (electrode.index = index))
  return {
    positions: all.map(({ place }) => place),
    readings: placed.map(({ line, resistance, apparentResistivity, current, error, repeatability }, at) => ({
      ends: used[at].map((electrode) => electrode?.index ?? -1),
      line,
      resistance,
      apparentResistivity,
      current,
      error,
      repeatability,
    })),
    remoteCount: used.reduce((most, ends) => Math.max(most, ends.filter((each) => !each).length), 0),
    rows: placed.length,
    isRenumbered: true,
  }
}
