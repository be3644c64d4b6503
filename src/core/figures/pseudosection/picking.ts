// From a pointer or a key to the readings of a drawn pseudosection.
import { least } from 'd3-array'
import type { Rectangle } from '../fields/marks.ts'
import type { PlacedElectrode, PlacedReading, PseudoDrawing } from './drawing.ts'

/** In pixels. */
const REACH = { electrode: 7, amongReadings: 2, reading: 3 }

const gapTo = (at: number, start: number, length: number) => Math.max(start - at, at - start - length, 0)

export function pickAt(
  drawing: PseudoDrawing,
  x: number,
  y: number,
): PlacedReading | PlacedElectrode | undefined {
  const toTile = (own: Rectangle) => Math.hypot(gapTo(x, own.x, own.width), gapTo(y, own.y, own.height))
  const toDot = (own: PlacedElectrode) => Math.hypot(own.x - x, own.y - y)
  const [tile, dot] = [least(drawing.rows.flat(), toTile), least(drawing.electrodes, toDot)]
  const isOnTile = tile && toTile(tile) === 0
  if (dot && toDot(dot) <= (isOnTile ? REACH.amongReadings : REACH.electrode)) return dot
  return tile && toTile(tile) <= REACH.reading ? tile : undefined
}

export const centreOf = ({ x, y, width, height }: Rectangle): number[] => [x + width / 2, y + height / 2]

export const boxBetween = ([x1, y1]: number[], [x2, y2]: number[]): Rectangle => ({
  x: Math.min(x1, x2),
  y: Math.min(y1, y2),
  width: Math.abs(x2 - x1),
  height: Math.abs(y2 - y1),
})

/** Those that the box touches. */
export const readingsIn = ({ rows }: PseudoDrawing, box: Rectangle): PlacedReading[] =>
  rows
    .flat()
    .filter(
      ({ x, y, width, height }) =>
        x <= box.x + box.width && x + width >= box.x && y <= box.y + box.height && y + height >= box.y,
    )

/** The reading so many places along its row, or the nearest so many rows down. It stops at the ends. */
export function neighbourOf({ rows }: PseudoDrawing, reading: number, along: number, down: number): number {
  const index = rows.findIndex((row) => row.some((own) => own.reading === reading))
  if (index < 0) return rows[0][0].reading
  const column = rows[index].findIndex((own) => own.reading === reading)
  const within = (k: number, { length }: unknown[]) => Math.min(Math.max(k, 0), length - 1)
  if (down === 0) return rows[index][within(column + along, rows[index])].reading
  const [x] = centreOf(rows[index][column])
  return least(rows[within(index + down, rows)], (own) => Math.abs(centreOf(own)[0] - x))?.reading ?? reading
}
