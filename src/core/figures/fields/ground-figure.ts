import { AXES } from '../../mesh/axes.ts'
import { boundingBox } from '../../mesh/measure.ts'
import type { Slice } from '../../mesh/sample-grid.ts'
import { figureGrid } from '../figure-grid.ts'
import type { Figure } from '../figure.ts'
import { finiteRange, type Quantity } from './color-scale.ts'
import { fieldSvg, planeSvg, sectionAspect } from './field-svg.ts'
import { WELL_COVERED } from './ground-fields.ts'
import type { Picture } from './plane-marks.ts'
import { formatToStep, roundDown } from './ticks.ts'

/** Of the well-covered depth: where a volume is cut. */
const LEVELS = [0.15, 0.45, 0.8]

/** A section as it is; a volume by level cuts through what the data cover, and an upright one along its middle. */
export function groundFigure(picture: Picture & { field: Quantity }, coverage?: Float64Array): Figure {
  const { mesh } = picture
  const { min, max } = boundingBox(mesh)
  if (mesh.dimension === 2) {
    const aspect = sectionAspect(max[0] - min[0], max[1] - min[1])
    return { isVector: true, aspect, toSvg: async (size) => planeSvg(picture, size) }
  }
  const heights = mesh.points.filter((_, i) => i % 3 === 2 && (coverage?.[(i - 2) / 3] ?? 1) >= WELL_COVERED)
  const [low, high] = heights.length > 0 ? finiteRange(heights) : [min[2], max[2]]
  const slices: Slice[] = [
    ...LEVELS.map((share) => ({ axis: 2 as const, at: high - share * (high - low) })),
    { axis: 1, at: (min[1] + max[1]) / 2 },
  ]
  return figureGrid(
    slices.map((slice) => ({
      title: `${AXES[slice.axis]} = ${formatToStep(slice.at, roundDown((max[2] - min[2]) / 50), 1)} m`,
      figure: {
        isVector: true,
        aspect: 1.4,
        toSvg: async (size) => fieldSvg(picture, size, { slice }),
      },
    })),
  )
}
