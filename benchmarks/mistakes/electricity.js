// Bodies read through electrodes, in SI units. No electrode is read while it carries the current.

const COLUMNS = ['a', 'b', 'm', 'n', 'current']
/** In spacings, beyond the ends of a line of electrodes and below it. */
const [LINE_MARGIN, LINE_DEPTH] = [2, 4]
const CELLS_A_SPACING = 4

const range = (count) => [...Array(count).keys()]

/** A floor that follows the size of the voltages, and a share of each reading. */
const drawNoise = (dice, typicalVoltage) => ({
  sigma: typicalVoltage * dice.logBetween(1e-4, 1e-3),
  relativeSigma: dice.logBetween(0.005, 0.03),
})

/** A tank or a core sample, with its electrodes in a ring. */
export function drawDisk(dice, { hasPointElectrodes = dice.chance(0.4) }) {
  const [radius, conductivity] = [dice.logBetween(0.04, 0.25), dice.logBetween(0.01, 1)]
  const count = dice.oneOf([8, 16, 16])
  const [skip, current] = [dice.integer(1, count / 4), dice.logBetween(1e-3, 2e-2)]
  const onRim = (k) => [Math.cos, Math.sin].map((along) => radius * along((2 * Math.PI * k) / count))
  const quadrupoles = range(count).flatMap((a) =>
    range(count).map((m) => [a, a + skip, m, m + 1].map((k) => (k % count) + 1)),
  )
  return {
    definition: {
      discipline: 'electrical',
      mesh: { shape: 'disk', radius, resolution: 32, [hasPointElectrodes ? 'arcs' : 'electrodes']: count },
      boundaries: {},
      electrodes: hasPointElectrodes
        ? { points: range(count).map(onRim) }
        : { boundaries: 'electrode', contactImpedance: (radius / conductivity) * dice.logBetween(0.02, 0.3) },
      observations: drawNoise(dice, current / conductivity),
      prior: {
        mean: Math.log(conductivity),
        std: dice.between(0.3, 0.8),
        correlationLength: radius * dice.between(0.5, 1.2),
      },
    },
    columns: COLUMNS,
    rows: quadrupoles.filter((four) => new Set(four).size === 4).map((four) => [...four, current]),
  }
}

/** Wenner and dipole-dipole readings along the top of a rectangle. */
function drawLine(dice, { spacing, conductivity, current, thickness }) {
  const count = dice.integer(10, 14)
  const spacings = [count - 1 + 2 * LINE_MARGIN, LINE_DEPTH]
  const quadrupoles = range(count).flatMap((first) =>
    [1, 2, 3, 4].flatMap((n) =>
      [
        [0, 3 * n, n, 2 * n],
        [1, 0, n + 1, n + 2],
      ].map((four) => four.map((step) => first + step + 1)),
    ),
  )
  return {
    definition: {
      discipline: 'electrical',
      mesh: {
        shape: 'rectangle',
        size: spacings.map((number) => number * spacing),
        origin: [-LINE_MARGIN * spacing, -LINE_DEPTH * spacing],
        resolution: spacings.map((number) => number * CELLS_A_SPACING),
      },
      ...(thickness && { thickness }),
      boundaries: {},
      electrodes: { points: range(count).map((k) => [k * spacing, 0]) },
      observations: drawNoise(dice, current / conductivity / (thickness ?? 2 * Math.PI * spacing)),
      prior: {
        mean: Math.log(conductivity),
        std: dice.between(0.3, 0.8),
        correlationLength: spacing * dice.between(3, 6),
      },
    },
    columns: COLUMNS,
    rows: quadrupoles.filter((four) => Math.max(...four) <= count).map((four) => [...four, current]),
  }
}

/** A thin tank with electrodes along one edge: a line survey that is truly two-dimensional. */
export const drawSheet = (dice) =>
  drawLine(dice, {
    spacing: dice.between(0.02, 0.05),
    conductivity: dice.logBetween(0.01, 1),
    current: dice.logBetween(1e-4, 2e-3),
    thickness: dice.between(0.004, 0.01),
  })

/** The section under a line in the field. */
export const drawSection = (dice) =>
  drawLine(dice, {
    spacing: dice.logBetween(1, 10),
    conductivity: dice.logBetween(1e-3, 0.1),
    current: dice.logBetween(0.02, 0.5),
  })
