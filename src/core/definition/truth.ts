import { z } from 'zod'
import { InputError } from '../base/errors.ts'
import type { Bare } from '../base/measure.ts'
import { pointsOffCracks } from '../mesh/cracks.ts'
import { nodeCount, type Mesh } from '../mesh/mesh.ts'
import { logConductivitySchema } from './prior-schema.ts'

const position = z.array(z.number()).min(1).max(3)
const center = position.describe('Its centre, with as many coordinates as the mesh has.')
const amplitude = z
  .number()
  .min(-50)
  .max(50)
  .default(1)
  .describe('The most that it adds to the log conductivity.')

const featureSchema = z.discriminatedUnion('kind', [
  z
    .strictObject({
      kind: z.literal('sine'),
      amplitude,
      wavelength: z.number().positive().describe('The length of one period.'),
      axis: z.enum(['x', 'y', 'z']).default('x').describe('The coordinate that it varies with.'),
      phase: z.number().default(0).describe('In radians.'),
    })
    .describe('amplitude · sin(2π · coordinate / wavelength + phase)'),
  z
    .strictObject({
      kind: z.literal('gaussian'),
      amplitude,
      center,
      width: z.number().positive().describe('Its standard deviation.'),
    })
    .describe('amplitude · exp(−distance² / (2 · width²))'),
  z
    .strictObject({
      kind: z.literal('ball'),
      amplitude,
      center,
      radius: z.number().positive().describe('Its radius.'),
    })
    .describe('The amplitude within a ball, a disk or an interval.'),
  z
    .strictObject({
      kind: z.literal('box'),
      amplitude,
      center,
      size: z.array(z.number().positive()).min(1).max(3).describe('Its extent along each axis.'),
    })
    .describe('The amplitude within a box, a rectangle or an interval.'),
])

export const truthSchema = z
  .strictObject({
    background: logConductivitySchema(z.number().min(-100).max(100))
      .default(0)
      .describe('The log conductivity away from all features.'),
    features: z.array(featureSchema).max(1000).default([]).describe('Each is added to the background.'),
  })
  .describe('A known log conductivity, to make synthetic observations from and to compare results with.')

export type TruthSpec = Bare<z.input<typeof truthSchema>>
type Feature = z.output<typeof featureSchema>

/** Keeps nodes on the edge of a ball or box inside it, whichever way their coordinates were rounded. */
const EDGE = 1 + 1e-9

/** The log conductivity at each node. Where a ball or box ends at a crack, each side has its own value. */
export function evaluateTruth(mesh: Mesh, spec: TruthSpec): Float64Array {
  const { dimension } = mesh
  let inward: Float64Array | undefined
  const { background, features } = truthSchema.parse(spec)
  const truth = new Float64Array(nodeCount(mesh)).fill(Number(background))
  features.forEach((feature, index) => {
    checkDimension(feature, dimension, `truth.features.${index}`)
    const points =
      feature.kind === 'ball' || feature.kind === 'box' ? (inward ??= pointsOffCracks(mesh)) : mesh.points
    for (let node = 0; node < truth.length; node++) {
      truth[node] +=
        feature.amplitude * profile(feature, points.subarray(node * dimension, (node + 1) * dimension))
    }
  })
  return truth
}

/** Of a feature's amplitude. */
const FAINT = 1e-6

/** Whether it adds anything to any node. */
export function reachesMesh(feature: Feature, { dimension, points }: Mesh): boolean {
  for (let at = 0; at < points.length; at += dimension)
    if (Math.abs(profile(feature, points.subarray(at, at + dimension))) > FAINT) return true
  return false
}

function profile(feature: Feature, point: Float64Array): number {
  if (feature.kind === 'sine') {
    return Math.sin((2 * Math.PI * point['xyz'.indexOf(feature.axis)]) / feature.wavelength + feature.phase)
  }
  const offsets = feature.center.map((at, axis) => Math.abs(point[axis] - at))
  switch (feature.kind) {
    case 'gaussian':
      return Math.exp(-((Math.hypot(...offsets) / feature.width) ** 2) / 2)
    case 'ball':
      return Number(Math.hypot(...offsets) <= EDGE * feature.radius)
    case 'box':
      return Number(offsets.every((offset, axis) => offset <= (EDGE * feature.size[axis]) / 2))
  }
}

function checkDimension(feature: Feature, dimension: number, key: string): void {
  const refuse = (field: string, mend: string) =>
    new InputError(`This does not fit a ${dimension}D mesh.`, mend, { key: `${key}.${field}` })
  const axes = ['x', 'y', 'z'].slice(0, dimension)
  const oneAnAxis = `Give one number an axis: [${axes.join(', ')}].`
  if ('axis' in feature && !axes.includes(feature.axis)) throw refuse('axis', `Use ${axes.join(' or ')}.`)
  if ('center' in feature && feature.center.length !== dimension) throw refuse('center', oneAnAxis)
  if ('size' in feature && feature.size.length !== dimension) throw refuse('size', oneAnAxis)
}
