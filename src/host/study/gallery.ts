// The fields of a convergence study, as pictures on one scale and as numbers.
import { chartFigure } from '../../core/figures/chart-svg.ts'
import type { ChartSeries } from '../../core/figures/chart.ts'
import { defaultScale, finiteRange, type ColorScale } from '../../core/figures/fields/color-scale.ts'
import { fieldSvg } from '../../core/figures/fields/field-svg.ts'
import { planeSurface } from '../../core/figures/fields/level-surface.ts'
import { figureGrid } from '../../core/figures/figure-grid.ts'
import type { Figure } from '../../core/figures/figure.ts'
import { formatNumber, withUnit } from '../../core/figures/format.ts'
import { boundingBox } from '../../core/mesh/measure.ts'
import type { Mesh } from '../../core/mesh/mesh.ts'
import type { Slice } from '../../core/mesh/sample-grid.ts'
import { SKETCH_NAMES } from '../../core/inference/solver-names.ts'
import { galleryLabel } from '../../core/study/present/index.ts'
import { REFERENCE_COLOR } from '../../core/study/present/presentation.ts'
import type { StudyField } from '../../core/study/study.ts'
import type { LoadedProblem } from '../load-problem.ts'

const QUANTITY = { label: 'Log conductivity', unit: '' }
/** With the full data and the truth, two rows of three. */
const SIZES_A_PICTURE = 4

export interface Picture {
  id: string
  caption: string
  figure: Figure
}

interface Named {
  name: string
  values: Float64Array
}

interface Look {
  mesh: Mesh
  lengthUnit: string
  scale: ColorScale
}

const named = (field: StudyField): Named => ({ name: galleryLabel(field), values: field.values })

/** A panel for each sketched field, drawn over the references. */
function curves({ mesh, lengthUnit, scale }: Look, fields: Named[], references: Named[]): Figure {
  const order = Array.from(mesh.points.keys()).sort((a, b) => mesh.points[a] - mesh.points[b])
  const x = order.map((node) => mesh.points[node])
  const curve = ({ name, values }: Named): ChartSeries => ({ name, x, y: order.map((node) => values[node]) })
  const [full, ...truth] = references.map(curve)
  const behind: ChartSeries[] = [
    { ...full, color: 1 },
    ...truth.map((series): ChartSeries => ({ ...series, color: REFERENCE_COLOR, style: 'dashed' })),
  ]
  const axes = { x: { label: withUnit('x', lengthUnit) }, y: { label: scale.title, range: scale.range } }
  const panel = (field: Named) => chartFigure({ ...axes, series: [{ ...curve(field), color: 0 }, ...behind] })
  return figureGrid(fields.map((field) => ({ figure: panel(field) })))
}

function maps({ mesh, lengthUnit, scale }: Look, fields: Named[], slice?: Slice): Figure {
  const panel = ({ values }: Named): Figure => ({
    isVector: true,
    aspect: 1.4,
    toSvg: async (size) =>
      fieldSvg({ mesh, lengthUnit, field: { ...QUANTITY, values } }, size, { scale, slice }),
  })
  return figureGrid(
    fields.map((field) => ({ figure: panel(field), title: field.name })),
    3,
  )
}

/** Halfway along the axis, or through the first cell of a body that has a gap there. */
function cutAcross(mesh: Mesh, axis: Slice['axis']): Slice {
  const { min, max } = boundingBox(mesh)
  if (planeSurface(mesh, axis, 0.5).triangles.length > 0) return { axis, at: (min[axis] + max[axis]) / 2 }
  return {
    axis,
    at: mesh.cells.subarray(0, 4).reduce((sum, node) => sum + mesh.points[3 * node + axis], 0) / 4,
  }
}

/** `gallery` ends with the full data's field. */
export function galleryPictures({ problem, definition }: LoadedProblem, gallery: StudyField[]): Picture[] {
  if (gallery.length === 0) return []
  const { mesh, truth } = problem
  const sketched = gallery.slice(0, -1).map(named)
  const references = [
    named(gallery[gallery.length - 1]),
    ...(truth ? [{ name: 'Truth', values: truth }] : []),
  ]
  const limits = [...sketched, ...references].flatMap(({ values }) => finiteRange(values))
  const scale = defaultScale({ ...QUANTITY, values: Float64Array.from(limits) })
  const look = { mesh, scale, lengthUnit: definition.units?.length ?? '' }
  const [{ sketch = 'achlioptas', seed }] = gallery
  const caption = `The field from a sketch of each size (${SKETCH_NAMES[sketch]}, seed ${seed}) beside that from all the readings, on one scale.`

  const count = Math.ceil(sketched.length / SIZES_A_PICTURE)
  return Array.from({ length: count }, (_, k): Picture[] => {
    const id = `gallery-${k + 1}`
    const fields = sketched.slice(k * SIZES_A_PICTURE, (k + 1) * SIZES_A_PICTURE)
    if (mesh.dimension === 1) return [{ id, caption, figure: curves(look, fields, references) }]
    if (mesh.dimension === 2) return [{ id, caption, figure: maps(look, [...fields, ...references]) }]
    return [cutAcross(mesh, 2), cutAcross(mesh, 1)].map((slice) => ({
      id: `${id}-${'xyz'[slice.axis]}`,
      caption: `${caption} Cut at ${'xyz'[slice.axis]} = ${formatNumber(slice.at)}.`,
      figure: maps(look, [...fields, ...references], slice),
    }))
  }).flat()
}
