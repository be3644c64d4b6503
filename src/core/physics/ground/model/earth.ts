// All of the ground's discrete model that depends only on its mesh and electrodes. Plain data.
import { fillReducingOrder } from '../../../linalg/ordering/index.ts'
import { entryIndex, patternOfGroups, type Pattern } from '../../../linalg/pattern.ts'
import type { Workspace } from '../../../linalg/workspace.ts'
import { cellMeasure } from '../../../mesh/measure.ts'
import { cellCount, type Mesh } from '../../../mesh/mesh.ts'
import { paddedCount } from '../../reciprocal.ts'
import { nearestOf } from '../../../mesh/nearest.ts'
import { besselRatio } from './bessel.ts'
import { earthMesh, type EarthMesh } from './earth-mesh.ts'
import { ABSENT, cellStiffnesses, meanProducts, numberShapes, shapesOf } from './quadratic.ts'
import { innerProduct } from '../../../mesh/simplex.ts'
import { fitWaves, NO_WAVE, type Wave } from './wavenumbers.ts'

/** By dimension: an edge is quadratic if it is longer than this share of its distance from the electrodes. */
const CURVED = { 2: 0.33, 3: 0.5 }
/** The waves hold from the least distance between electrodes to this many times the greatest, as layers mirror the sources. */
const MIRRORED = 2.5
/** Of the greatest distance: electrodes nearer than this count as one. */
const LEAST_DISTANCE = 1e-4

export interface Earth extends EarthMesh {
  waves: Wave[]
  /** The functions of a cell, and the unknown of each. One that a cell lacks repeats its first, with no entries. */
  width: number
  unknowns: Int32Array
  /** Whether each is really there. */
  isPresent: Uint8Array
  pattern: Pattern
  order: Int32Array
  /** Where each entry of each cell's matrix goes. */
  places: Int32Array
  /** For a conductivity of 1: each cell's matrix, for each wave in turn. */
  matrices: Float64Array
  /** What each electrode reads of each on a uniform earth, truly and by this model. Found by the first solve. */
  uniform?: { exact: Float64Array; modelled: Float64Array }
}

/** The length of a row of electrodes. It ends in zeros, the first of which stands for one that is far away. */
export const strideOf = ({ electrodes }: EarthMesh): number => paddedCount(electrodes.length + 1)

export function distanceBetween({ dimension, points }: Mesh, a: number, b: number): number {
  let squared = 0
  for (let axis = 0; axis < dimension; axis++)
    squared += (points[a * dimension + axis] - points[b * dimension + axis]) ** 2
  return Math.sqrt(squared)
}

function wavesFor(workspace: Workspace, { mesh, electrodes }: EarthMesh): Wave[] {
  if (mesh.dimension === 3) return NO_WAVE
  let [least, most] = [Infinity, 0]
  for (const a of electrodes)
    for (const b of electrodes) {
      const distance = distanceBetween(mesh, a, b)
      if (a !== b) [least, most] = [Math.min(least, distance), Math.max(most, distance)]
    }
  return fitWaves(workspace, Math.max(least, LEAST_DISTANCE * most), MIRRORED * most)
}

/** A section with a known jump has them everywhere, since its field bends more. */
function curvedEdges({ mesh, electrodes, welded }: EarthMesh): (from: number, to: number) => boolean {
  const share = CURVED[mesh.dimension === 3 ? 3 : 2]
  if (mesh.dimension === 2 && new Set(welded).size < welded.length) return () => true
  const { dimension, points } = mesh
  const sites = Array.from(electrodes).flatMap((node) => [
    ...points.subarray(node * dimension, (node + 1) * dimension),
  ])
  const gaps = nearestOf(mesh, Float64Array.from(sites)).distances
  return (from, to) => distanceBetween(mesh, from, to) > (share * (gaps[from] + gaps[to])) / 2
}

/** Stiffness + k² mass, and on the rim the Robin term by which the field of a source at the origin decays. */
function cellMatrices({ mesh, rim }: EarthMesh, waves: Wave[]): Float64Array {
  const { dimension } = mesh
  const [stiffness, mass] = [cellStiffnesses(mesh), meanProducts(dimension)]
  const facetMasses = Array.from({ length: dimension + 1 }, (_, opposite) =>
    meanProducts(dimension, opposite),
  )
  const matrices = new Float64Array(waves.length * stiffness.length)
  waves.forEach(({ wavenumber: k }, wave) => {
    const own = matrices.subarray(wave * stiffness.length)
    function add(cell: number, scale: number, block: Float64Array): void {
      for (let i = 0; i < block.length; i++) own[cell * block.length + i] += scale * block[i]
    }
    own.set(stiffness)
    for (let cell = 0; k > 0 && cell < cellCount(mesh); cell++)
      add(cell, k * k * cellMeasure(mesh, cell), mass)
    for (const { cell, opposite, centre, normal, measure } of rim) {
      const distance = Math.hypot(...centre)
      const decay = k > 0 ? k * besselRatio(k * distance) : 1 / distance
      add(cell, (measure * decay * Math.abs(innerProduct(centre, normal))) / distance, facetMasses[opposite])
    }
  })
  return matrices
}

function discretize(workspace: Workspace, section: Mesh, electrodes: Float64Array): Earth {
  const earth = earthMesh(section, electrodes)
  const waves = wavesFor(workspace, earth)
  const width = shapesOf(section.dimension).length
  const { size, unknowns } = numberShapes(earth.mesh, curvedEdges(earth))
  const matrices = cellMatrices(earth, waves)
  const isPresent = new Uint8Array(unknowns.length).fill(1)
  for (let at = unknowns.indexOf(ABSENT); at >= 0; at = unknowns.indexOf(ABSENT, at)) {
    const own = at % width
    unknowns[at] = unknowns[at - own]
    isPresent[at] = 0
    for (let first = (at - own) * width; first < matrices.length; first += unknowns.length * width)
      for (let other = 0; other < width; other++)
        matrices[first + own * width + other] = matrices[first + other * width + own] = 0
  }
  const pattern = patternOfGroups(size, unknowns, width)
  const places = new Int32Array(unknowns.length * width)
  for (let row = 0; row < unknowns.length; row++)
    for (let k = 0, first = row - (row % width); k < width; k++)
      places[row * width + k] = entryIndex(pattern, unknowns[row], unknowns[first + k])
  const order = fillReducingOrder(pattern, section.dimension)
  return { ...earth, waves, width, unknowns, isPresent, pattern, order, places, matrices }
}

const known = new WeakMap<Mesh, { electrodes: Float64Array; earth: Earth }>()

/** A run assembles its problem several times, so the last is kept with its mesh. */
export function earthOf(workspace: Workspace, section: Mesh, electrodes: Float64Array): Earth {
  const last = known.get(section)
  if (
    last?.electrodes.length === electrodes.length &&
    last.electrodes.every((value, i) => value === electrodes[i])
  )
    return last.earth
  const earth = discretize(workspace, section, electrodes)
  known.set(section, { electrodes: electrodes.slice(), earth })
  return earth
}
