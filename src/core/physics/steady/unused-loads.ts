import { unusedSetting } from '../../base/findings.ts'
import { quoted } from '../../base/wording.ts'
import type { LoadedBody } from '../../fem/loads.ts'
import { placePointSources } from '../../fem/point-sources.ts'
import type { PointLayout } from '../../formats/tables/readings/observations.ts'
import { formatPoint } from '../../mesh/wording.ts'

/** A share of a point source that is only rounding. */
const NEGLIGIBLE = 1e-9

function unreadExperiments({ experiments = [] }: LoadedBody, layout: PointLayout): string[] {
  if (!layout.experiments) return []
  const read = new Set(layout.experiments)
  return experiments
    .filter((_, index) => !read.has(index))
    .map(({ name }) => unusedSetting(`The experiment ${quoted(name)}`, 'no reading names it'))
}

function swallowedSources(body: LoadedBody): string[] {
  const { mesh, boundaries } = body
  const pointSources = (body.experiments ?? [body]).flatMap((loads) => loads.pointSources ?? [])
  if (pointSources.length === 0) return []
  const fixed = new Set(
    [...boundaries].flatMap(([name, condition]) =>
      'value' in condition ? [...(mesh.boundaries.get(name) ?? [])] : [],
    ),
  )
  if (fixed.size === 0) return []
  const [shares] = placePointSources(mesh, [{ boundaries, source: 0, pointSources }])
  const acting = new Set(
    shares.filter(({ node, weight }) => weight > NEGLIGIBLE && !fixed.has(node)).map(({ source }) => source),
  )
  const places = pointSources
    .filter((_, source) => !acting.has(source))
    .map(({ at }) => formatPoint(Float64Array.from(at), mesh.dimension, 0))
  return [...new Set(places)].map((place) =>
    unusedSetting(
      `The point source at ${place}`,
      'it lies on a boundary with a fixed value, which takes all of its flow',
    ),
  )
}

export const unusedLoadWarnings = (body: LoadedBody, layout: PointLayout): string[] => [
  ...unreadExperiments(body, layout),
  ...swallowedSources(body),
]
