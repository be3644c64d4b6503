import { formatPlain } from '../../core/figures/fields/color-scale.ts'
import { onSurface } from '../../core/figures/fields/level-surface.ts'
import { formatToStep, roundDown } from '../../core/figures/fields/ticks.ts'
import { axesOf } from '../../core/mesh/axes.ts'
import { positionAt, type Camera } from './camera.ts'
import type { Drawing } from './drawing.ts'
import {
  densestVoxel,
  frontMarker,
  frontTriangle,
  nearestSegment,
  valueAtHit,
  type Pixel,
} from './geometry/hits.ts'
import { valueAtVoxel, voxelCentre } from './geometry/resampling.ts'
import { toPoint } from './geometry/space.ts'
import { vectorAt, type Vector } from './geometry/vector.ts'
import type { BoundaryPick, Patch } from './scene.ts'

/** How near to a boundary line, in pixels, a click must be. */
const PICK_RADIUS = 24

/** The last patch that holds the facet, as that is drawn on top. */
export function patchOf(patches: Patch[] | undefined, facet: number[]): Patch | undefined {
  return patches?.findLast(({ facets }) => {
    for (let i = facets.indexOf(facet[0]); i >= 0; i = facets.indexOf(facet[0], i + 1)) {
      const first = i - (i % facet.length)
      if (facets.subarray(first, first + facet.length).every((node) => facet.includes(node))) return true
    }
    return false
  })
}

export function pickBoundary(drawing: Drawing, camera: Camera, pixel: Pixel): BoundaryPick | undefined {
  const skin = drawing.skin.value
  const nearestLine = () => {
    const line = nearestSegment(skin.positions, skin.outline, positionAt(camera, pixel.x, pixel.y))
    return line.distance * camera.zoom <= PICK_RADIUS ? line : undefined
  }
  const hit = drawing.isSolid.value ? frontTriangle(skin, camera, pixel) : nearestLine()
  if (!hit) return undefined
  const patch = patchOf(drawing.scene.value.patches, hit.corners)?.name
  return { point: toPoint(skin.space, hit.position), facet: hit.corners, patch }
}

function sampleAt(
  drawing: Drawing,
  camera: Camera,
  pixel: Pixel,
): { position: Vector; value?: number } | undefined {
  const [style, values, markers] = [drawing.style.value, drawing.values.value, drawing.markers.value]
  const onSkin = frontTriangle(drawing.skin.value, camera, pixel)

  if (markers && !values) {
    const radius = Math.max(drawing.markerDiameter(camera.zoom) / 2 + 1, 4)
    const floor = style === 'skin' && onSkin ? onSkin.height - (4 * radius) / camera.zoom : -Infinity
    const marker = frontMarker(markers.positions, camera, pixel, radius, floor)
    if (marker !== undefined) {
      return { position: vectorAt(markers.positions, marker), value: drawing.markerValues.value?.[marker] }
    }
  }
  if (!values) return style === 'skin' ? onSkin : undefined

  if (style === 'slices' || style === 'isosurface') {
    const cuts = [...drawing.slices.map((slice) => slice.value), ...drawing.isosurfaces.value]
    const hits = cuts.flatMap((cut) => {
      const hit = cut && frontTriangle(cut, camera, pixel)
      return hit ? [{ ...hit, value: valueAtHit(hit, onSurface(cut, values)) }] : []
    })
    return hits.sort((a, b) => b.height - a.height)[0]
  }
  const [plan, shares] = [drawing.resampling.value, drawing.shares.value]
  if (style === 'volume' && plan && shares) {
    const voxel = densestVoxel(plan, shares, drawing.appearance.opacity.value, camera, pixel)
    if (voxel !== undefined)
      return { position: voxelCentre(plan, voxel), value: valueAtVoxel(plan, values, voxel) }
  }
  return onSkin && { position: onSkin.position, value: valueAtHit(onSkin, values) }
}

/** The point of the body that a pixel shows. */
export function pointAt(drawing: Drawing, camera: Camera, pixel: Pixel): number[] | undefined {
  const sample = sampleAt(drawing, camera, pixel)
  return sample && toPoint(drawing.skin.value.space, sample.position)
}

/** In words, what is under a pixel: the value or the boundary there, and its position. */
export function readOut(
  drawing: Drawing,
  camera: Camera,
  pixel: Pixel,
): { what: string; where: string } | undefined {
  const { mesh, patches, lengthUnit } = drawing.scene.value
  const { space } = drawing.skin.value
  const sample = sampleAt(drawing, camera, pixel)
  const boundary = patches && sample?.value === undefined ? pickBoundary(drawing, camera, pixel) : undefined
  const point = sample ? toPoint(space, sample.position) : boundary?.point
  if (!point) return undefined

  const coordinates = point.map((coordinate, axis) => {
    const step = roundDown(space.length / space.stretch[axis] / camera.zoom)
    return `${axesOf(mesh)[axis]} ${formatToStep(coordinate, step, Math.max(Math.abs(coordinate), space.length))}`
  })
  const where = `${coordinates.join(', ')} ${lengthUnit}`.trim()
  if (sample?.value === undefined) return { what: boundary?.patch ?? '', where }
  const scale = { range: drawing.appearance.range.value, isLog: drawing.appearance.scale.value?.isLog }
  const unit = Number.isFinite(sample.value) ? (drawing.appearance.quantity.value?.unit ?? '') : ''
  return { what: `${formatPlain(sample.value, scale, 500)} ${unit}`.trim(), where }
}
