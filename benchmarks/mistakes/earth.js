import { buildShape, latticeMesh, simulateReadings } from './core.js'
import { interpolate } from './fields.js'
import { buildSetup } from './simulate.js'

/** Cells grow by this factor away from the section, out to this many times its length. */
const [GROWTH, REACH] = [1.8, 2]

const clamp = (value, low, high) => Math.min(high, Math.max(low, value))

/** Readings of a half-space that has the section's field all along the strike, and its edges' values beyond it. */
export function simulateEarth(setup, shape, field) {
  const { size, origin, resolution } = shape
  const padding = []
  for (let step = size[0] / resolution[0], at = step; at < REACH * size[0]; at += step *= GROWTH)
    padding.push(at)
  const ticks = (axis) => [
    ...padding.map((distance) => origin[axis] - distance).reverse(),
    ...Array.from(
      { length: resolution[axis] + 1 },
      (_, i) => origin[axis] + (size[axis] * i) / resolution[axis],
    ),
  ]
  const along = [...ticks(0), ...padding.map((distance) => origin[0] + size[0] + distance)]
  const mesh = { ...latticeMesh([along, ticks(1), [0, ...padding]]), boundaries: new Map() }
  const inSection = Float64Array.from({ length: (2 * mesh.points.length) / 3 }, (_, i) =>
    clamp(mesh.points[3 * (i >> 1) + (i % 2)], origin[i % 2], origin[i % 2] + size[i % 2]),
  )
  const { observations, ...section } = buildSetup(setup, shape)
  const electrodes = {
    ...section.electrodes,
    points: Float64Array.from(setup.definition.electrodes.points.flatMap((point) => [...point, 0])),
  }
  const values = simulateReadings(
    { ...section, mesh, electrodes },
    observations,
    interpolate(buildShape(shape), field, inSection),
  )
  // By symmetry only one side of the line is meshed, and it carries half of the current.
  return values.map((value) => value / 2)
}
