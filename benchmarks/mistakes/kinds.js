// The mistakes. Each kind has:
//   bodies    where it can happen, and `options` for drawing them
//   causes    the findings that name it rightly
//   noTrace   the proof, where nothing can reveal it
//   commit    changes `stated`, the user's problem, and gives the mistake's `size` with any of:
//     declare(problem)   states the value as rough. The spread is that of the kind, and never of the draw.
//     world              what replaces parts of the true setup
//     statedRows, misread(value, index), correlation, simulate   how the readings come about
import { simulateEarth } from './earth.js'
import { refined } from './fields.js'

const CAMERAS = ['plate', 'plate', 'block']
const ANY_BODY = ['plate', 'aquifer', 'disk', 'block', 'pumpingTests']
/** The root mean square of (true − stated)/stated, for loads stated 10 to 40 % off. */
const LOAD_SPREAD = 0.3

const drawLoadFactor = (dice) => 1 + dice.sign() * dice.between(0.1, 0.4)
const roughLoad = (about) => ({ about, std: LOAD_SPREAD * Math.abs(about) })
const freeLevel = ({ prior }) => (prior.mean = 'auto')
const pumpsOf = ({ pointSources = [], experiments = {} }) => [
  ...pointSources,
  ...Object.values(experiments).flatMap((experiment) => experiment.pointSources),
]
const withCurrentsTimes = (rows, factor) =>
  rows.map(([a, b, m, n, current]) => [a, b, m, n, factor * current])

function misjudgeLevel(dice, stated, largest) {
  const size = dice.logBetween(10, largest) ** dice.sign()
  stated.prior.mean += Math.log(size)
  return { size, declare: freeLevel }
}

function misjudgeFlux(dice, stated) {
  const size = drawLoadFactor(dice)
  stated.boundaries.left.flux *= size
  return { size, declare: ({ boundaries: { left } }) => (left.flux = roughLoad(left.flux)) }
}

function coarsen(dice, stated) {
  const size = dice.between(2.5, 5)
  stated.mesh = refined(stated.mesh, 1 / size)
  return { size }
}

const MISSING_PHYSICS = {
  'face-loss': {
    bodies: ['plate'],
    options: { hasExchange: true },
    causes: ['cause-exchange'],
    commit(dice, stated, { plateThickness }) {
      const { rate, ambient } = stated.exchange
      delete stated.exchange
      // A handbook's 10 W/m²K for each face.
      const exchange = { rate: { about: 20 / plateThickness, factor: 1.5 }, ambient }
      return { size: rate, declare: (problem) => (problem.exchange = exchange) }
    },
  },
  leakage: {
    bodies: ['aquifer', 'pumpingTests'],
    options: { hasExchange: true },
    causes: ['cause-exchange'],
    commit(dice, stated) {
      const { rate, ambient } = stated.exchange
      delete stated.exchange
      const exchange = {
        rate: { about: rate * 3 ** dice.normal(), factor: 3 },
        ambient: { about: ambient + dice.normal(), std: 1 },
      }
      return { size: rate, declare: (problem) => (problem.exchange = exchange) }
    },
  },
  'unknown-pump': {
    bodies: ['aquifer'],
    causes: [],
    commit(dice, stated, { definition, drawPump }) {
      const pump = drawPump()
      const pointSources = [...definition.pointSources, pump]
      return { size: pump.rate, world: { definition: { ...definition, pointSources } } }
    },
  },
  'earth-as-sheet': {
    bodies: ['section'],
    causes: ['sheet-survey'],
    commit: (dice, { electrodes: { points } }) => ({
      size: points[1][0] - points[0][0],
      simulate: simulateEarth,
    }),
  },
}

const WRONG_PRIORS = {
  'log10-mean': {
    bodies: ['aquifer', 'plate', 'pumpingTests', 'disk'],
    causes: ['cause-log10'],
    commit(dice, { prior }) {
      const right = prior.mean
      prior.mean /= Math.LN10
      return { size: Math.exp(prior.mean - right), declare: freeLevel }
    },
  },
  'mean-off': {
    bodies: ANY_BODY,
    causes: ['cause-level'],
    commit: (dice, stated) => misjudgeLevel(dice, stated, 1000),
  },
  // The readings cannot show it, but the inputs show that the level is the prior's alone, so it counts.
  'fixed-values-only': {
    bodies: ['plate', 'aquifer'],
    options: { hasOnlyFixedValues: true, hasExchange: false, hasEdgeLoss: false, isWaterCooled: false },
    causes: ['level-unknown'],
    commit: (dice, stated) => misjudgeLevel(dice, stated, 100),
  },
  'narrow-prior': {
    bodies: ANY_BODY,
    causes: ['cause-prior'],
    commit(dice, { prior }) {
      const size = dice.between(2.5, 6)
      prior.std /= size
      return { size, declare: (problem) => (problem.prior.std = 'auto') }
    },
  },
}

const WRONG_LOADS = {
  flux: {
    bodies: ['plate'],
    options: { hasExchange: false, hasEdgeLoss: false, isWaterCooled: false },
    causes: ['cause-load'],
    noTrace: 'with no losses, the flux and the conductivity scaled alike give the same readings',
    commit: misjudgeFlux,
  },
  'flux-with-losses': {
    bodies: CAMERAS,
    options: { hasEdgeLoss: true },
    causes: ['cause-load'],
    commit: misjudgeFlux,
  },
  'pump-rate': {
    bodies: ['aquifer'],
    causes: ['cause-load'],
    commit(dice, { pointSources }) {
      const size = drawLoadFactor(dice)
      pointSources[0].rate *= size
      return { size, declare: ({ pointSources: [pump] }) => (pump.rate = roughLoad(pump.rate)) }
    },
  },
  current: {
    bodies: ['disk'],
    options: { hasPointElectrodes: true },
    causes: ['cause-load', 'cause-gain'],
    noTrace: 'with point electrodes, the current and the conductivity scaled alike give the same readings',
    commit(dice, stated, { rows }) {
      const size = drawLoadFactor(dice)
      const declare = ({ observations }) => (observations.gain = { about: 1, factor: 1.3 })
      return { size, statedRows: withCurrentsTimes(rows, size), declare }
    },
  },
  sign: {
    bodies: ['aquifer', 'plate', 'pumpingTests', 'disk'],
    causes: ['cause-sign'],
    commit(dice, stated, { rows }) {
      if (stated.electrodes) return { size: -1, statedRows: withCurrentsTimes(rows, -1) }
      if (stated.discipline === 'heat') stated.boundaries.left.flux *= -1
      for (const pump of pumpsOf(stated)) pump.rate *= -1
      return { size: -1 }
    },
  },
  'load-unit': {
    bodies: ['aquifer', 'disk', 'plate', 'pumpingTests'],
    // Where the load is the only scale, its unit and the level of the conductivity are one and the same doubt.
    causes: ['cause-load', 'cause-level', 'no-such-material'],
    commit(dice, stated, { rows }) {
      // Milliamperes; kW/m² or W/cm²; litres a second, or cubic metres a minute, an hour or a day.
      const factors = { electrical: [1e3], heat: [1e-3, 1e-4], groundwater: [1e3, 60, 3600, 86400] }
      const size = dice.oneOf(factors[stated.discipline])
      if (stated.electrodes) return { size, statedRows: withCurrentsTimes(rows, size) }
      if (stated.discipline === 'heat') stated.boundaries.left.flux *= size
      for (const pump of pumpsOf(stated)) pump.rate *= size
      return { size }
    },
  },
  'boundary-value': {
    bodies: ['plate', 'aquifer', 'block', 'pumpingTests'],
    options: { isWaterCooled: false },
    causes: ['cause-load', 'cause-offset'],
    commit(dice, { discipline, boundaries }) {
      const [least, most] = discipline === 'heat' ? [0.5, 3] : [0.1, 1]
      const size = dice.sign() * dice.between(least, most)
      boundaries.right.value += size
      return {
        size,
        declare: ({ boundaries: { right } }) => (right.value = { about: right.value, std: 0.6 * most }),
      }
    },
  },
  'transfer-coefficient': {
    bodies: CAMERAS,
    options: { hasEdgeLoss: true, isWaterCooled: true },
    causes: ['cause-load', 'cause-exchange'],
    commit(dice, { boundaries }) {
      const size = dice.logBetween(1.3, 3) ** dice.sign()
      const sides = dice.chance(0.5) ? ['right'] : Object.keys(boundaries).slice(2)
      for (const side of sides) boundaries[side].robin *= size
      function declare(problem) {
        for (const side of sides)
          problem.boundaries[side].robin = { about: boundaries[side].robin, factor: 2 }
      }
      return { size, declare }
    },
  },
}

const WRONG_READINGS = {
  kelvin: {
    bodies: CAMERAS,
    causes: ['temperature-scale', 'cause-offset'],
    commit: () => ({ size: 273.15, misread: (value) => value + 273.15 }),
  },
  'camera-offset': {
    bodies: CAMERAS,
    causes: ['cause-offset'],
    commit(dice) {
      const size = dice.sign() * dice.between(0.3, 2)
      const declare = ({ observations }) => (observations.offset = { about: 0, std: 1.2 })
      return { size, misread: (value) => value + size, declare }
    },
  },
  'camera-gain': {
    bodies: CAMERAS,
    causes: ['cause-gain'],
    commit(dice) {
      const size = 1 + dice.sign() * dice.between(0.02, 0.12)
      const declare = ({ observations }) => (observations.gain = { about: 1, std: 0.07 })
      return { size, misread: (value) => size * value, declare }
    },
  },
  'shifted-picture': {
    bodies: ['plate'],
    causes: ['cause-shift'],
    commit(dice, { mesh }, { rows }) {
      const [size, bearing] = [dice.between(0.005, 0.03), dice.between(0, 2 * Math.PI)]
      const shift = [Math.cos, Math.sin].map((along) => size * mesh.size[0] * along(bearing))
      const moved = (row) => row.map((x, axis) => x + shift[axis])
      // The user crops the pixels that miss the plate.
      const statedRows = rows.filter((row) => moved(row).every((x, axis) => x > 0 && x < mesh.size[axis]))
      const declare = ({ observations }) =>
        (observations.shift = shift.map(() => ({ about: 0, std: 0.015 * mesh.size[0] })))
      return { size, statedRows, world: { rows: statedRows.map(moved) }, declare }
    },
  },
  'swapped-cables': {
    bodies: ['disk'],
    causes: ['cause-outliers'],
    commit(dice, stated, { rows }) {
      const first = dice.integer(1, Math.max(...rows.map(([a]) => a)) - 1)
      const wired = (k) => ({ [first]: first + 1, [first + 1]: first })[k] ?? k
      const trueRows = rows.map((row) => [...row.slice(0, 4).map(wired), row[4]])
      return { size: 2, statedRows: rows, world: { rows: trueRows } }
    },
  },
  outliers: {
    bodies: ['plate', 'aquifer', 'pumpingTests'],
    causes: ['cause-outliers'],
    commit(dice, { observations: { sigma } }, { rows }) {
      const count = Math.ceil(rows.length * dice.between(0.005, 0.04))
      const faulty = new Set(Array.from({ length: count }, () => dice.integer(0, rows.length - 1)))
      return {
        size: faulty.size / rows.length,
        misread: (value, i) =>
          faulty.has(i) ? value + dice.sign() * sigma * dice.logBetween(10, 200) : value,
        declare: ({ observations }) => (observations.robust = true),
      }
    },
  },
  'correlated-noise': {
    bodies: ['plate'],
    causes: ['cause-correlation'],
    commit(dice, stated, { pitch }) {
      const correlation = { length: pitch * dice.between(1, 4), share: dice.between(0.3, 0.8) }
      const declare = ({ observations }) => (observations.correlation = correlation)
      return { size: correlation.share, correlation, declare }
    },
  },
  'small-sigma': {
    bodies: ANY_BODY,
    causes: ['cause-sigma'],
    commit(dice, { observations }) {
      const size = dice.logBetween(1.5, 6)
      observations.sigma /= size
      if (observations.relativeSigma) observations.relativeSigma /= size
      // An automatic sigma is one figure for all readings, so it cannot stand for a share of each.
      const declare = observations.relativeSigma
        ? undefined
        : (problem) => (problem.observations.sigma = 'auto')
      return { size, declare }
    },
  },
}

const WRONG_MESHES = {
  'coarse-mesh': { bodies: ['plate', 'pumpingTests', 'aquifer'], causes: ['cause-mesh'], commit: coarsen },
  'coarse-mesh-auto-sigma': {
    bodies: ['plate', 'plate', 'pumpingTests'],
    causes: ['cause-mesh'],
    commit(dice, stated) {
      stated.observations.sigma = 'auto'
      return coarsen(dice, stated)
    },
  },
}

export const MISTAKES = {
  ...MISSING_PHYSICS,
  ...WRONG_PRIORS,
  ...WRONG_LOADS,
  ...WRONG_READINGS,
  ...WRONG_MESHES,
}

export const NO_MISTAKE = 'none'

export const KINDS = {
  [NO_MISTAKE]: {
    bodies: [...ANY_BODY, 'plate', 'aquifer', 'disk', 'plate', 'sheet'],
    causes: [],
    commit: () => ({}),
  },
  ...MISTAKES,
}
