// What follows the readings of a Res2DInv file: topography, fixed regions and water, each behind a flag.
import { InputError } from '../../../../base/errors.ts'
import { counted } from '../../../../base/wording.ts'
import { badRowError, leadingNumbers, loneNumber, type TextLine } from '../../text-lines.ts'
import type { Point } from '../../upright.ts'

export interface Appendix {
  topography?: {
    points: Point[]
    isAlongGround: boolean
    /** The index of the point at the first electrode. */
    first: number
  }
  water?: { level: number; resistivity: number; isInFactors: boolean }
  warnings: string[]
}

const [UNDER_WATER, FLOATING] = [1, 2]

function readTopography(
  lines: TextLine[],
  file: string,
): { topography?: Appendix['topography']; rest: TextLine[] } {
  const [kind, count] = [0, 1].map((at) => loneNumber(lines[at]?.text))
  if (kind !== 1 && kind !== 2) return { rest: kind === 0 ? lines.slice(1) : lines }
  if (!(count > 0)) return { rest: lines.slice(2) }
  if (!Number.isInteger(count) || lines.length < count + 2)
    throw new InputError(
      `The file announces ${counted(count, 'point')} of topography and ends before them.`,
      'Check that it is whole.',
      { file, line: lines[1].line },
    )
  const points = lines.slice(2, count + 2).map((each): Point => {
    const numbers = leadingNumbers(each.text)
    if (numbers.length !== 2) throw badRowError(each, file, 'a distance and a height')
    return [numbers[0], 0, numbers[1]]
  })
  const first = loneNumber(lines[count + 2]?.text) - 1
  return {
    topography: { points, isAlongGround: kind === 2, first: first in points ? first : 0 },
    rest: lines.slice(count + 3),
  }
}

export function readAppendix(lines: TextLine[], file: string): Appendix {
  const isAnnounced = /^\W*topo/i.test(lines[0]?.text ?? '')
  const { topography, rest } = readTopography(lines.slice(isAnnounced ? 1 : 0), file)
  const words = rest.findIndex(({ text }) => leadingNumbers(text).length === 0)
  const numbers = rest.slice(0, words < 0 ? undefined : words).flatMap(({ text }) => leadingNumbers(text))
  // Between the water's resistivity and its level stand its left and right ends.
  const [fixedRegions, flag, resistivity, , , level, factorKind] = numbers
  if (fixedRegions === 0 && flag === FLOATING)
    throw new InputError(
      'The block for floating electrodes is not read.',
      'Delete what follows the readings, and give the water as mesh.water and its bed as mesh.topography.',
      { file, line: rest[1]?.line },
    )
  if (fixedRegions === 0 && flag === UNDER_WATER && resistivity > 0 && level !== undefined)
    return {
      topography,
      water: { level, resistivity, isInFactors: factorKind === 1 },
      warnings: [`${file}: Took water of ${resistivity} Ω·m to stand up to a height of ${level} m.`],
    }
  const unread = rest.find(({ text }) => /[^\s,;."0]/.test(text))
  return {
    topography,
    warnings: unread
      ? [`${file}: Ignored all from line ${unread.line} on, such as fixed regions or map coordinates.`]
      : [],
  }
}
