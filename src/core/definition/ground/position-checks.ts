// Slips in the electrodes' positions, which a fit would turn into structure.
import { InputError } from '../../base/errors.ts'
import { doubt, type Finding } from '../../base/findings.ts'
import { median } from '../../base/median.ts'
import { electrodesNamed } from '../../formats/surveys/remote.ts'
import { gapBetween, spreadOf, stepsOf, type Point } from '../../formats/surveys/upright.ts'
import { formatNumber } from '../../mesh/wording.ts'
import type { Spread } from '../../physics/kinds.ts'

/** In metres. A thousandth of a degree is about 100 m. */
const LEAST_SPACING = 1e-3
/** In degrees, about 10 km. */
const WIDEST_IN_DEGREES = 0.1
/** Smaller steps are rounding. */
const ROUNDING = 1e-8
/** In usual steps: a leap from one electrode to the next. */
const LEAP = 3
/** The most electrodes in a row that are taken to have strayed together. */
const LONGEST_STRAY = 3
/** A line with more than this share out of order is numbered in some other way. */
const FEW = 1 / 4

/** `strays` are electrodes that lie far away, and are not used as a pole array's would be. */
export function checkPositions(points: Point[], strays: number[] = []): void {
  const inPlan = stepsOf(points.map(([x, y]) => [x, y, 0])).filter((step) => step > ROUNDING)
  // Heights in metres may stand beside degrees.
  const isSmall = Math.max(spreadOf(points, 0), spreadOf(points, 1)) < WIDEST_IN_DEGREES
  const spacing = median(inPlan)
  if (isSmall && inPlan.length > 0 && spacing < LEAST_SPACING)
    throw new InputError(
      `The electrodes are only ${formatNumber(spacing, 2)} m apart in plan, so their x and y look like degrees.`,
      'Give them in metres, such as UTM eastings and northings, or as distances along the line.',
      { key: 'mesh.electrodes' },
    )
  if (strays.length > 0)
    throw new InputError(
      `The position of ${electrodesNamed(strays)} is far from all others, at (${points[strays[0]].map((at) => formatNumber(at, 9)).join(', ')}), though the readings do not use it as a remote one.`,
      'Correct it. In a table of positions, leave a height that is not known empty.',
      { key: 'mesh.electrodes' },
    )
}

/** Those that the run of electrodes leaps out to and back from, or at an end leaps up or down to. */
function offTheRun(points: Point[], isBuried: boolean): number[] {
  const steps = stepsOf(points)
  const step = median(steps)
  const leaps = [...steps.keys()].filter((k) => steps[k] > LEAP * step)
  const within = leaps.slice(1).flatMap((back, k) => {
    const [out, count] = [leaps[k], back - leaps[k]]
    const across = gapBetween(points[out], points[back + 1])
    const isDetour = across < Math.min(steps[out], steps[back], 1.5 * (count + 1) * step)
    return isDetour && count <= LONGEST_STRAY ? Array.from({ length: count }, (_, at) => out + 1 + at) : []
  })
  const last = points.length - 1
  const atEnds = [
    [0, 1],
    [last, last - 1],
  ].filter(([end, next]) => {
    const rise = Math.abs(points[end][2] - points[next][2])
    const isSheer = rise > Math.max(LEAP * step, 0.9 * gapBetween(points[end], points[next]))
    return isSheer && !isBuried && !within.includes(next)
  })
  return [...within, ...atEnds.map(([end]) => end)].sort((a, b) => a - b)
}

/** The few electrodes of a line that are not where their numbers would put them. */
function outOfOrder({ points, dimension, spacing, isBuried }: Spread): number[] {
  if (dimension !== 2 || isBuried.includes(true)) return []
  const along = points.filter((_, at) => at % 2 === 0)
  const sorted = along.toSorted()
  const [forwards, backwards] = [sorted, sorted.toReversed()].map((places) =>
    [...along.keys()].filter((k) => Math.abs(along[k] - places[k]) > spacing / 2),
  )
  const odd = forwards.length <= backwards.length ? forwards : backwards
  return odd.length <= FEW * along.length ? odd : []
}

export function positionDoubts(points: Point[], spread: Spread): Finding[] {
  const off = offTheRun(points, spread.isBuried.includes(true))
  if (off.length > 0)
    return [
      doubt(
        'electrode-astray',
        `The position of ${electrodesNamed(off)} is far off the run of its neighbours, which would put false structure there. Check it for a slip, or for a height that is missing.`,
      ),
    ]
  const odd = outOfOrder(spread)
  if (odd.length === 0) return []
  return [
    doubt(
      'electrodes-out-of-order',
      `The line runs in the order of its numbers, but for ${electrodesNamed(odd)}. Unless the cable was laid so, put their positions in order.`,
    ),
  ]
}
