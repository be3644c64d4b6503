import { hasLegend } from '../../core/figures/fields/annotations.ts'
import { planeSvg, sectionAspect } from '../../core/figures/fields/field-svg.ts'
import { bitmapSvg, marksSvg, paperSvg } from '../../core/figures/fields/marks-svg.ts'
import { PAPER_INKS } from '../../core/figures/fields/marks.ts'
import type { Picture, PlaneWindow } from '../../core/figures/fields/plane-marks.ts'
import type { Figure } from '../../core/figures/figure.ts'
import { cameraOf, type Camera, type Pose } from './camera.ts'
import type { Drawing } from './drawing.ts'
import { furnitureMarks, layoutOf, windowOf } from './furniture.ts'
import { toPoint, type Space } from './geometry/space.ts'
import { times } from './geometry/vector.ts'
import type { Stage } from './vtk/stage.ts'

export const pictureOf = ({ scene, showsEdges }: Drawing): Picture => ({
  ...scene.value,
  showsEdges: showsEdges.value,
})

/** The part of the body that the camera shows; undefined if that is all of it, or none. */
function croppedWindow(space: Space, camera: Camera): PlaneWindow | undefined {
  const [min, max] = [-0.5, 0.5].map((side) => toPoint(space, times(space.extents, side)))
  const seen = windowOf(space, camera)
  if (seen.every(([low, high], axis) => low <= min[axis] && high >= max[axis])) return undefined
  const cropped = seen.map(([low, high], axis) => [Math.max(low, min[axis]), Math.min(high, max[axis])])
  return cropped.every(([low, high]) => low < high) ? (cropped as PlaneWindow) : undefined
}

export function planeFigure(drawing: Drawing, camera: Camera): Figure {
  const { space } = drawing.skin.value
  const [picture, scale] = [pictureOf(drawing), drawing.appearance.scale.value]
  const window = croppedWindow(space, camera)
  const [width, height] =
    window?.map(([low, high], axis) => (high - low) * space.stretch[axis]) ?? space.extents
  return {
    isVector: true,
    aspect: picture.ground
      ? sectionAspect(width, height)
      : Math.min(Math.max((width / height) * (scale ? 1.2 : 1), 0.8), 2.6),
    toSvg: async (size) => planeSvg(picture, size, { scale, window }),
  }
}

export function solidFigure(drawing: Drawing, stage: Stage, pose: Pose): Figure {
  return {
    isVector: false,
    aspect: drawing.appearance.scale.value ? 4 / 3 : 1.15,
    async toSvg(size, pixelRatio) {
      const layout = layoutOf(
        size,
        drawing.skin.value.space,
        pose,
        drawing.appearance.scale.value,
        hasLegend(drawing.scene.value),
      )
      const camera = cameraOf(pose, layout.plot)
      let furniture = ''
      const canvas = document.createElement('canvas')
      await stage.draw(canvas, () => {
        // At the same moment as the picture, as a field that is still forming changes its scale.
        furniture = marksSvg(furnitureMarks(drawing, layout, camera, PAPER_INKS))
        return { camera, pixelRatio, inks: PAPER_INKS }
      })
      return paperSvg(size, bitmapSvg(canvas.toDataURL('image/png'), layout.plot) + furniture)
    },
  }
}
