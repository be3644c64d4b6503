// Confined aquifers between two rivers, in metres and seconds. The conductivity is a transmissivity.

/** As a share of the length. Nearer than this, no ordinary mesh resolves a pump's cone. */
const PUMP_CLEARANCE = 0.07

function drawSite(dice, { hasExchange = dice.chance(0.25) }) {
  const [length, transmissivity] = [dice.logBetween(500, 5000), dice.logBetween(1e-4, 2e-2)]
  const size = [length, length * dice.between(0.5, 0.9)]
  const [lowHead, fall] = [dice.between(20, 300), length * dice.logBetween(1e-3, 4e-3)]
  const place = (margin) => size.map((side) => side * dice.between(margin, 1 - margin))
  const leakageLength = length * dice.logBetween(0.25, 1.5)
  return {
    definition: {
      discipline: 'groundwater',
      mesh: { shape: 'rectangle', size, resolution: dice.integer(30, 38) },
      boundaries: { left: { value: lowHead + fall }, right: { value: lowHead } },
      ...(hasExchange && {
        exchange: {
          rate: transmissivity / leakageLength ** 2,
          ambient: lowHead + fall * dice.between(0, 1.5),
        },
      }),
      observations: { sigma: dice.logBetween(0.01, 0.05) },
      prior: {
        mean: Math.log(transmissivity),
        std: dice.between(0.4, 1.1),
        correlationLength: length * dice.between(0.2, 0.5),
      },
    },
    // A rate of a few times the transmissivity draws the head down by a few metres.
    drawPump: () => ({ at: place(0.2), rate: -transmissivity * dice.between(2, 8) }),
    drawWells(count, pumps) {
      const isClear = ([x, y]) =>
        pumps.every(({ at }) => Math.hypot(x - at[0], y - at[1]) > PUMP_CLEARANCE * length)
      const wells = []
      while (wells.length < count) wells.push(...[place(0.03)].filter(isClear))
      return wells
    },
    recharge: Math.min(1e-8, (transmissivity * fall * dice.between(0.5, 4)) / length ** 2),
  }
}

/** One round of heads, with recharge and one or two pumps. */
export function drawAquifer(dice, options) {
  const { definition, drawPump, drawWells, recharge } = drawSite(dice, options)
  const pumps = options.hasOnlyFixedValues ? [] : Array.from({ length: dice.integer(1, 2) }, drawPump)
  return {
    definition: { ...definition, ...(pumps.length > 0 && { source: recharge, pointSources: pumps }) },
    columns: ['x', 'y'],
    rows: drawWells(Math.round(dice.logBetween(15, 80)), pumps),
    drawPump,
  }
}

/** Each pump runs in turn, and every well is read each time. */
export function drawPumpingTests(dice, options) {
  const { definition, drawPump, drawWells } = drawSite(dice, options)
  const pumps = Array.from({ length: dice.integer(3, 6) }, drawPump)
  const wells = drawWells(dice.integer(10, 30), pumps)
  const experiments = Object.fromEntries(pumps.map((pump, k) => [`test${k + 1}`, { pointSources: [pump] }]))
  return {
    definition: { ...definition, experiments },
    columns: ['x', 'y', 'experiment'],
    rows: Object.keys(experiments).flatMap((name) => wells.map((well) => [...well, name])),
  }
}
