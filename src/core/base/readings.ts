import type { Observations } from '../inference/problem.ts'

/** Only the readings with these indices, in that order. */
export function keepReadings(observations: Observations, kept: number[]): Observations {
  const { points, values, sigma, origin, experiments, quadrupoles } = observations
  function pick<Values extends Float64Array | Int32Array>(all: Values): Values {
    const width = all.length / values.length
    const some = all.slice(0, kept.length * width) as Values
    for (let i = 0; i < some.length; i++) some[i] = all[kept[Math.floor(i / width)] * width + (i % width)]
    return some
  }
  return {
    points: pick(points),
    values: pick(values),
    sigma: pick(sigma),
    ...(experiments && { experiments: pick(experiments) }),
    ...(quadrupoles && {
      quadrupoles: { electrodes: pick(quadrupoles.electrodes), currents: pick(quadrupoles.currents) },
    }),
    ...(origin && { origin: { ...origin, lines: pick(origin.lines) } }),
  }
}
