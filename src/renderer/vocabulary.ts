import type { Dimension } from '../core/mesh/mesh.ts'

export const DISCIPLINES = ['heat', 'groundwater', 'electrical'] as const
export type Discipline = (typeof DISCIPLINES)[number]

export interface Term {
  label: string
  unit: string
}

/** One equation, in the words and units of the user's field. */
export interface Vocabulary {
  name: string
  lengthUnit: string
  conductivity: Term
  logConductivity: Term
  state: Term
  source: Term
  /** Its unit is that of its rate in 3D. */
  pointSource: Term
  /** The three conditions, and the ambient of a Robin one. */
  flux: Term
  robin: Term
  ambient: Term
  value: Term
  /** The two keys of `exchange`. */
  exchangeRate: Term
  exchangeAmbient: Term
  /** What each face of a 2D body passes, where the field has a name for it: rate = count · this / thickness. */
  faces?: Term & { count: number }
  /** What the user calls each kind of boundary. */
  boundaryKinds: Record<'none' | 'flux' | 'robin' | 'value', string>
  sensors: string
}

const term = (label: string, unit: string): Term => ({ label, unit })

const WORDS: Record<
  Discipline,
  (length: string, state?: string) => Omit<Vocabulary, 'lengthUnit' | 'logConductivity'>
> = {
  heat: (length, state = 'K') => ({
    name: 'Heat',
    conductivity: term('Thermal conductivity', `W/(${length}·K)`),
    state: term('Temperature', state),
    source: term('Heat generated inside', `W/${length}³`),
    pointSource: term('Heater', 'W'),
    flux: term('Heat flux in', `W/${length}²`),
    robin: term('Heat transfer coefficient', `W/(${length}²·K)`),
    ambient: term('Ambient temperature', state),
    value: term('Temperature', state),
    exchangeRate: term('Heat loss per volume', `W/(${length}³·K)`),
    exchangeAmbient: term('Air temperature', state),
    faces: { ...term('Heat transfer of each face', `W/(${length}²·K)`), count: 2 },
    boundaryKinds: { none: 'Insulated', flux: 'Heated', robin: 'Convection', value: 'Fixed temperature' },
    sensors: 'sensors',
  }),
  groundwater: (length, state = length) => ({
    name: 'Groundwater',
    conductivity: term('Hydraulic conductivity', `${length}/s`),
    state: term('Hydraulic head', state),
    source: term('Recharge per volume', '1/s'),
    pointSource: term('Well', `${length}³/s`),
    flux: term('Inflow per area', `${length}/s`),
    robin: term('Leakance', '1/s'),
    ambient: term('Outside head', state),
    value: term('Head', state),
    exchangeRate: term('Leakage per volume', `1/(${length}·s)`),
    exchangeAmbient: term('Head beyond the aquitard', state),
    faces: { ...term('Leakance of the aquitard', '1/s'), count: 1 },
    boundaryKinds: { none: 'No flow', flux: 'Inflow', robin: 'Leaky', value: 'Fixed head' },
    sensors: 'wells',
  }),
  electrical: (length, state = 'V') => ({
    name: 'Electrical',
    conductivity: term('Electrical conductivity', `S/${length}`),
    state: term('Potential', state),
    source: term('Current source', `A/${length}³`),
    pointSource: term('Point current', 'A'),
    flux: term('Current density in', `A/${length}²`),
    robin: term('Contact conductance', `S/${length}²`),
    ambient: term('Applied potential', state),
    value: term('Potential', state),
    exchangeRate: term('Leakage per volume', `S/${length}³`),
    exchangeAmbient: term('Surrounding potential', state),
    boundaryKinds: {
      none: 'Insulated',
      flux: 'Injected current',
      robin: 'Contact',
      value: 'Fixed potential',
    },
    sensors: 'probes',
  }),
}

export const MEASURE_NAMES: Record<Dimension, string> = { 1: 'Length', 2: 'Area', 3: 'Volume' }

/** In fewer dimensions, a rate is for each unit of those that are left out, unless a thickness makes it a total. */
export function pointRateUnit(
  { pointSource, lengthUnit }: Vocabulary,
  dimension: number,
  thickness: unknown,
): string {
  const leftOut = dimension === 2 && thickness ? 0 : 3 - dimension
  return pointSource.unit + ['', ` per ${lengthUnit}`, ` per ${lengthUnit}²`][leftOut]
}

/** From the `discipline` and `units` keys of a problem file or a draft. */
export function vocabularyOf(problem: { discipline?: unknown; units?: unknown } = {}): Vocabulary {
  const discipline = DISCIPLINES.find((name) => name === problem.discipline) ?? 'heat'
  const { length = 'm', state } = (problem.units ?? {}) as { length?: string; state?: string }
  const words = WORDS[discipline](length, state)
  return {
    ...words,
    lengthUnit: length,
    logConductivity: term('Log conductivity', `ln ${words.conductivity.unit}`),
  }
}
