import type { FieldKind } from '../../base/fields.ts'
import { maxAbs } from '../../linalg/dense.ts'
import type { Pattern } from '../../linalg/pattern.ts'

/** Nodes less full than this belong to no inclusion. */
const FLOOR = 0.1
/** Of the body's volume: an inclusion under this share, and a small part of the largest, is taken for noise. */
const SPECK = { ofBody: 0.004, ofLargest: 0.25 }
/** A smooth field's extreme of one sign is taken for ringing below this share of the other's. */
const RINGING = 0.35

export const CLASS = { background: 0, lower: 1, higher: 2 } as const

/** A class level is −1 or less in a lower inclusion, and 1 or more in a higher one. Between nodes it gives smooth outlines. */
export const classOf = (level: number): number =>
  level <= -1 ? CLASS.lower : level >= 1 ? CLASS.higher : Number.isNaN(level) ? NaN : CLASS.background

export const CLASS_FIELDS = [
  {
    name: 'class',
    derived: { from: 'classLevel', by: classOf },
    isDiscrete: true,
    absent: {
      fault: 'This result has no classes.',
      mend: 'Solve with prior.inclusions, or against a baseline.',
    },
  },
  { name: 'classLevel', isInternal: true },
] as const satisfies FieldKind[]

/** The connected sets of nodes of one sign that are above the floor. */
function findBlobs({ rowStart, columns }: Pattern, filling: Float64Array): number[][] {
  const isTaken = new Uint8Array(filling.length)
  const blobs: number[][] = []
  filling.forEach((value, seed) => {
    if (isTaken[seed] || Math.abs(value) < FLOOR) return
    const blob = [seed]
    isTaken[seed] = 1
    for (const node of blob) {
      for (const other of columns.subarray(rowStart[node], rowStart[node + 1])) {
        if (isTaken[other] || Math.sign(value) * filling[other] < FLOOR) continue
        isTaken[other] = 1
        blob.push(other)
      }
    }
    blobs.push(blob)
  })
  return blobs
}

/**
 * The readings fix how much of an inclusion there is better than how it is spread. So each blob is cut at the
 * level where, if full, it would hold what it does: a faint, wide one becomes a small, whole one.
 */
export function sharpClassLevels(
  pattern: Pattern,
  nodeMeasures: Float64Array,
  filling: Float64Array,
): Float64Array {
  const levels = new Float64Array(filling.length)
  const blobs = findBlobs(pattern, filling).map((nodes) => ({
    nodes,
    content: nodes.reduce((sum, node) => sum + Math.abs(filling[node]) * nodeMeasures[node], 0),
  }))
  const largest = blobs.reduce((most, { content }) => Math.max(most, content), 0)
  const least = Math.min(
    SPECK.ofBody * nodeMeasures.reduce((sum, measure) => sum + measure),
    SPECK.ofLargest * largest,
  )
  for (const { nodes, content } of blobs.filter((blob) => blob.content >= least)) {
    let left = content
    nodes.sort((a, b) => Math.abs(filling[b]) - Math.abs(filling[a]))
    const cut = Math.abs(
      filling[nodes.find((node) => (left -= nodeMeasures[node]) < 0) ?? nodes[nodes.length - 1]],
    )
    for (const node of nodes) levels[node] = filling[node] / cut
  }
  return levels
}

/** For a smooth field's change from the background: the half maximum of each sign. */
export function smoothClassLevels(change: Float64Array): Float64Array {
  const largest = maxAbs(change)
  const [lowest, highest] = [-1, 1].map((sign) =>
    change.reduce((most, value) => Math.max(most, sign * value), 0),
  )
  const cutFor = (extreme: number) => (extreme > RINGING * largest ? extreme / 2 : Infinity)
  return change.map((value) => value / cutFor(value < 0 ? lowest : highest))
}
