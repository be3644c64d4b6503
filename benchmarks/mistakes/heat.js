// Metal parts heated at one end and cooled at the other, under a thermal camera. SI units and °C.

/** Of each face, in W/m²K: still air with radiation. */
const FACE_TRANSFER = [5, 15]

const pixelCentres = (length, pitch) => {
  const count = Math.round(length / pitch)
  return Array.from({ length: count }, (_, i) => ((i + 0.5) * length) / count)
}
const pixelGrid = (width, height, pitch) =>
  pixelCentres(width, pitch).flatMap((u) => pixelCentres(height, pitch).map((v) => [u, v]))

/** A clamp at a known temperature, or a water-cooled end. */
function drawSink(dice, conductance, isWaterCooled = dice.chance(0.25)) {
  const temperature = dice.between(12, 25)
  if (!isWaterCooled) return { value: temperature }
  return { robin: conductance * dice.logBetween(3, 20), ambient: temperature }
}

const drawPrior = (dice, conductivity, length) => ({
  mean: Math.log(conductivity),
  std: dice.between(0.25, 0.7),
  correlationLength: length * dice.between(0.2, 0.5),
})

/** Each option that is absent is drawn. */
export function drawPlate(dice, options) {
  const {
    hasExchange = dice.chance(0.4),
    hasEdgeLoss = dice.chance(0.7),
    hasOnlyFixedValues = false,
    isWaterCooled,
  } = options
  const [length, conductivity] = [dice.logBetween(0.08, 0.3), dice.logBetween(10, 200)]
  const width = length * dice.between(0.4, 0.8)
  const [rise, room, plateThickness] = [
    dice.between(15, 70),
    dice.between(18, 25),
    dice.logBetween(2e-3, 0.012),
  ]
  const exchange = { rate: (2 * dice.between(...FACE_TRANSFER)) / plateThickness, ambient: room }
  // The heater is turned up until the hot end has the wanted rise, as in the formula for a fin.
  const decay = Math.sqrt(exchange.rate / conductivity)
  const reach = hasExchange ? Math.tanh(decay * length) / decay : length
  const edge = () => ({ robin: dice.between(5, 25), ambient: room })
  const pitch = length / dice.integer(25, 60)
  return {
    definition: {
      discipline: 'heat',
      mesh: { shape: 'rectangle', size: [length, width], resolution: dice.integer(32, 40) },
      boundaries: {
        left: hasOnlyFixedValues ? { value: room + rise } : { flux: (conductivity * rise) / reach },
        right: drawSink(dice, conductivity / length, isWaterCooled),
        ...(hasEdgeLoss && { top: edge(), bottom: edge() }),
      },
      ...(hasExchange && { exchange }),
      observations: { sigma: dice.logBetween(0.04, 0.25) },
      prior: drawPrior(dice, conductivity, length),
    },
    columns: ['x', 'y'],
    rows: pixelGrid(length, width, pitch),
    pitch,
    plateThickness,
  }
}

/** The camera sees the top and the two long sides. */
export function drawBlock(dice, { isWaterCooled }) {
  const [length, conductivity] = [dice.logBetween(0.05, 0.2), dice.logBetween(10, 200)]
  const [width, height] = [length * dice.between(0.4, 0.6), length * dice.between(0.25, 0.4)]
  const air = { robin: dice.between(5, 25), ambient: dice.between(18, 25) }
  const pitch = length / dice.integer(12, 22)
  return {
    definition: {
      discipline: 'heat',
      mesh: { shape: 'box', size: [length, width, height], resolution: 15 },
      boundaries: {
        left: { flux: (conductivity * dice.between(15, 70)) / length },
        right: drawSink(dice, conductivity / length, isWaterCooled),
        ...Object.fromEntries(['top', 'front', 'back'].map((face) => [face, { ...air }])),
      },
      observations: { sigma: dice.logBetween(0.05, 0.3) },
      prior: { ...drawPrior(dice, conductivity, length), correlationLength: length * dice.between(0.4, 0.8) },
    },
    columns: ['x', 'y', 'z'],
    rows: [
      ...pixelGrid(length, width, pitch).map(([x, y]) => [x, y, height]),
      ...[0, width].flatMap((y) => pixelGrid(length, height, pitch).map(([x, z]) => [x, y, z])),
    ],
    pitch,
  }
}
