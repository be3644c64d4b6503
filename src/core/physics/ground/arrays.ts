// The usual arrays, for synthetic readings.
import { InputError } from '../../base/errors.ts'
import type { ElectrodeLayout } from '../quadrupoles.ts'
import { countOf, type GroundBody } from './ground.ts'
import type { GroundDesign } from './keys.ts'
import { pseudoPlaces } from './pseudo-places.ts'

/** The most dipoles between the two of a dipole-dipole reading, as in the field: beyond it the signal is too weak. */
const MOST_LEVELS = 6

/** The steps from a to b, m and n of each shape that fits on a line. */
const SHAPES = {
  wenner: (count: number) => range(1, count / 3).map((gap) => [3 * gap, gap, 2 * gap]),
  'dipole-dipole': (count: number) =>
    range(0, Math.log2(count / 4)).flatMap((doublings) => {
      const gap = 2 ** doublings
      const levels = range(doublings === 0 ? 1 : MOST_LEVELS / 2 + 1, MOST_LEVELS + 1)
      return levels.map((level) => [gap, (level + 2) * gap, (level + 1) * gap])
    }),
}

const range = (from: number, below: number): number[] =>
  Array.from({ length: Math.max(1, Math.ceil(below - from)) }, (_, k) => from + k)

/** At 1 A, along the electrodes in the order of their numbers. */
export function layOutArray({ ground }: GroundBody, { array = 'wenner' }: GroundDesign): ElectrodeLayout {
  const count = countOf(ground)
  const electrodes = Int32Array.from(
    SHAPES[array](count).flatMap((steps) =>
      [...new Array(Math.max(0, count - Math.max(...steps))).keys()].flatMap((a) => [
        a,
        ...steps.map((step) => a + step),
      ]),
    ),
  )
  if (electrodes.length === 0)
    throw new InputError('There are fewer than four electrodes for a reading.', 'List more.', {
      key: 'electrodes.points',
    })
  return {
    points: pseudoPlaces(ground, electrodes).places,
    quadrupoles: { electrodes, currents: new Float64Array(electrodes.length / 4).fill(1) },
  }
}
