const bumpAt = (background, center, width) => ({
  background,
  features: [{ kind: 'gaussian', amplitude: 0.8, center, width }],
})
const sensors = (count) => ({ synthetic: { sensors: { at: 'random', count }, noise: 0.005 } })

/** The keys of small problems in real units, each with its true mean. */
export const BODIES = {
  'a heated plate': {
    mesh: { shape: 'rectangle', size: [0.1, 0.06], resolution: 10 },
    boundaries: { left: { flux: 5000 }, right: { value: 20 }, top: { robin: 25, ambient: 20 } },
    truth: bumpAt(3, [0.04, 0.03], 0.015),
    observations: sensors(100),
    prior: { mean: 3, std: 1.2, correlationLength: 0.05 },
  },
  'a pumped aquifer': {
    mesh: { shape: 'rectangle', size: [1000, 800], resolution: 10 },
    boundaries: { left: { value: 5 }, right: { value: 0 } },
    pointSources: [{ at: [610, 430], rate: -0.01 }],
    truth: bumpAt(-7, [400, 300], 150),
    observations: sensors(40),
    prior: { mean: -7, std: 1.2, correlationLength: 500 },
  },
  'a tank': {
    mesh: { shape: 'disk', radius: 0.15, electrodes: 8, resolution: 10 },
    boundaries: {},
    electrodes: { boundaries: 'electrode', contactImpedance: 0.01 },
    truth: bumpAt(-3, [0.03, 0.04], 0.04),
    observations: { synthetic: { drive: { current: 0.001 }, noise: 0.005 } },
    prior: { mean: -3, std: 1.2, correlationLength: 0.15 },
  },
}
