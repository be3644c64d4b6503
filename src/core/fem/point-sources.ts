import type { Experiment, Loads } from './loads.ts'
import { placePoints } from './sensors.ts'
import type { Mesh } from '../mesh/mesh.ts'

/** For each experiment, its point sources as loads on the corners of the cells that hold them. */
export function placePointSources(
  mesh: Mesh,
  experiments: (Loads | Experiment)[],
  file?: string,
): { node: number; rate: number }[][] {
  const corners = mesh.dimension + 1
  const sources = experiments.flatMap((loads, experiment) =>
    (loads.pointSources ?? []).map((source, k) => {
      const owner = experiments.length > 1 && 'name' in loads ? `experiments.${loads.name}.` : ''
      return { ...source, experiment, key: `${owner}pointSources.${k}.at` }
    }),
  )
  const { nodes, weights } = placePoints(
    mesh,
    sources.map(({ at }) => at),
    (k) => ({ file, key: sources[k].key }),
  )
  const placed = experiments.map((): { node: number; rate: number }[] => [])
  sources.forEach(({ experiment, rate }, k) => {
    for (let i = k * corners; i < (k + 1) * corners; i++)
      placed[experiment].push({ node: nodes[i], rate: rate * weights[i] })
  })
  return placed
}
