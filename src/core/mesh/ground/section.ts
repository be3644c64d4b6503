// The mesh under a line of electrodes.
import { boxRounding } from '../measure.ts'
import type { Mesh } from '../mesh.ts'
import { TriangulatedBody } from '../outline/body.ts'
import { buildGraph, type Graph } from '../outline/graph.ts'
import type { Path } from '../outline/loose-ends.ts'
import { triangulate } from '../outline/partition.ts'
import { between, boxOf, shareAlong, type Point } from '../outline/plane.ts'
import { NONE, triangleOf } from '../outline/triangulation.ts'
import { bodyWithin, crackedMesh, pointsInFaces } from './cracked.ts'
import type { Electrode } from './electrodes.ts'
import { bottomUnder, marginBeside } from './extent.ts'
import { cellAt, GradedSizing, refineGraded } from './graded.ts'
import { idleInterface, interfacesOf, type Frame, type Interface } from './interfaces.ts'
import { heightAt, nearestPiece, simplified, type Slack } from './polyline.ts'
import { cropped, profileOf, waterTop } from './profile.ts'
import { FAR, GROUND, SURFACE, WATER, type Site } from './site.ts'
import { LINE, LINE_WITH_INTERFACES, NEGLIGIBLE, ON_SURFACE } from './sizes.ts'

/** The first lines of a section. Its interfaces follow. */
const [FAR_LINE, FIRST_INTERFACE] = [2, 3]

function frameOf(site: Site, electrodes: Electrode[], profile: Point[], slack: Slack): Frame {
  const margins = electrodes.map((each) => marginBeside(each, heightAt(profile, each.at[0]), LINE))
  const left = Math.min(...electrodes.map(({ at }, k) => at[0] - margins[k]))
  const right = Math.max(...electrodes.map(({ at }, k) => at[0] + margins[k]))
  const fixed = new Set(electrodes.map(({ at }) => at as Point))
  const ground = simplified(cropped(profile, left, right, slack), slack, fixed)
  const lowestElectrode = Math.min(...electrodes.map(({ at }) => at[1]))
  const lowestGround = Math.min(...ground.map((point) => point[1]))
  return { ground, left, right, bottom: bottomUnder(site, lowestElectrode, lowestGround) }
}

function topOf({ waterLevel }: Site, electrodes: Electrode[], ground: Point[], slack: Slack): Point[] {
  if (waterLevel === undefined) return ground
  const floating = electrodes.filter(
    ({ at, spacing }) => at[1] > heightAt(ground, at[0]) && at[1] >= waterLevel - ON_SURFACE * spacing,
  )
  const places = floating.map(({ at }) => at as Point)
  return waterTop(ground, waterLevel, places, slack)
}

/** The lines as edges that meet only at their ends, without the pieces of interfaces that are out of the ground. */
function graphOf(lines: Point[][], electrodes: Point[], frame: Frame, same: number): Graph {
  const { ground, left, right, bottom } = frame
  // Of points that are one, the first is kept, and the electrodes must not move.
  const paths = [...electrodes.map((point) => [point]), ...lines].map((points): Path => ({
    points,
    layer: '',
    role: 'line',
  }))
  const { points, edges } = buildGraph(paths, same)
  for (const point of points) {
    for (const side of [left, right]) if (Math.abs(point[0] - side) < same) point[0] = side
    if (Math.abs(point[1] - bottom) < same) point[1] = bottom
  }
  const isInGround = ([x, z]: Point) => x > left && x < right && z > bottom && z < heightAt(ground, x)
  return {
    points,
    edges: edges
      .map((edge) => ({ ...edge, owners: edge.owners.map((owner) => owner - electrodes.length) }))
      .filter(
        ({ from, to, owners }) =>
          owners.some((owner) => owner < FIRST_INTERFACE) ||
          isInGround(between(points[from], points[to], 0.5)),
      ),
  }
}

/** A face takes the name of an interface that it lies right under. A loop comes first, and then the later one. */
function nameFaces(body: TriangulatedBody, { edges }: Graph, interfaces: Interface[], names: string[]): void {
  const { tag, twin, face } = body.mesh
  const ranks = names.map(() => -1)
  tag.forEach((own, edge) => {
    const left = face[triangleOf(edge)]
    if (own === NONE || edges[own].owners.some((owner) => owner < FIRST_INTERFACE)) return
    const [from, to] = body.endsOf(twin[edge])
    for (const index of edges[own].owners.map((owner) => owner - FIRST_INTERFACE)) {
      const { line, name, isLoop } = interfaces[index]
      const { piece } = nearestPiece(line, between(from, to, 0.5))
      const runsAlong = shareAlong(from, to, line[piece + 1]) > shareAlong(from, to, line[piece])
      const rank = index + (isLoop ? interfaces.length : 0)
      if (runsAlong && rank > ranks[left]) [names[left], ranks[left]] = [name, rank]
    }
  })
}

export function meshSection(site: Site, electrodes: Electrode[], warnings: string[]): Mesh {
  const fineness = site.interfaces?.length ? LINE_WITH_INTERFACES : LINE
  const sites = electrodes.map((each) => ({ at: each.at, size: site.cellSize ?? cellAt(each, fineness) }))
  const size = new GradedSizing(sites, fineness.growth)
  const finest = Math.min(...electrodes.map(({ spacing }) => spacing))
  // However large the cells are, lines stay apart that the electrodes can tell apart.
  const coarseness = Math.max(1, (site.cellSize ?? 0) / finest)
  const slack = (point: Point) => (NEGLIGIBLE * size.at(point)) / coarseness
  const places = electrodes.map(({ at }) => at as Point)

  const frame = frameOf(site, electrodes, profileOf(site, electrodes, warnings), slack)
  const { ground, left, right, bottom } = frame
  const top = topOf(site, electrodes, ground, slack)
  const far: Point[] = [top[0], [left, bottom], [right, bottom], top[top.length - 1]]
  const interfaces = interfacesOf(site, frame, places, slack)
  const same = Math.max(1e-6 * finest, 100 * boxRounding(boxOf(far)))
  const lines = [ground, top === ground ? [] : top, far, ...interfaces.map(({ line }) => line)]
  const graph = graphOf(lines, places, frame, same)
  const inGround = graph.edges.filter(({ owners }) => Math.min(...owners) >= FIRST_INTERFACE)
  const used = new Set(inGround.flatMap(({ owners }) => owners))
  warnings.push(...[...interfaces.keys()].filter((k) => !used.has(FIRST_INTERFACE + k)).map(idleInterface))

  const triangulation = triangulate(graph)
  const kept = new Set(graph.points)
  for (const place of places) if (kept.has(place)) triangulation.insert(...place)
  const body = bodyWithin(triangulation)
  const names = pointsInFaces(triangulation).map(([x, z]): string =>
    z > heightAt(ground, x) ? WATER : GROUND,
  )
  nameFaces(body, graph, interfaces, names)
  refineGraded(body, size)
  return crackedMesh(body, names, (tag) => (graph.edges[tag].owners.includes(FAR_LINE) ? FAR : SURFACE))
}
