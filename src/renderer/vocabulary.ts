import type { Dimension, Mesh } from '../core/mesh/mesh.ts'
import { isGround } from '../core/physics/kinds.ts'
import { bareSymbol } from '../core/units/conversion.ts'
import type { Discipline, QuantityName } from '../core/units/quantities.ts'
import { unitSystemOf, type UnitSystem } from '../core/units/system.ts'

export interface Term {
  label: string
  unit: string
}

/** One equation, in the words and units of the user's field. */
export interface Vocabulary {
  name: string
  /** Each term has the unit of a bare number in it. */
  system: UnitSystem
  lengthUnit: string
  conductivity: Term
  logConductivity: Term
  state: Term
  source: Term
  /** Its unit is that of its rate. */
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
  /** Whether the body is the ground, which is read as resistivity. */
  isGround: boolean
}

type Labelled = Exclude<
  keyof Vocabulary,
  'name' | 'system' | 'lengthUnit' | 'logConductivity' | 'faces' | 'boundaryKinds' | 'sensors' | 'isGround'
>

const QUANTITY_OF: Record<Labelled, QuantityName> = {
  conductivity: 'conductivity',
  state: 'level',
  source: 'source',
  pointSource: 'rate',
  flux: 'flux',
  robin: 'robin',
  ambient: 'level',
  value: 'level',
  exchangeRate: 'exchange',
  exchangeAmbient: 'level',
}

interface Words extends Pick<Vocabulary, 'name' | 'boundaryKinds' | 'sensors'> {
  labels: Record<Labelled, string>
  /** The conductivity of a sheet. */
  ofSheet: string
  faces?: { label: string; count: number }
}

const WORDS: Record<Discipline, Words> = {
  heat: {
    name: 'Heat',
    labels: {
      conductivity: 'Thermal conductivity',
      state: 'Temperature',
      source: 'Heat generated inside',
      pointSource: 'Heater',
      flux: 'Heat flux in',
      robin: 'Heat transfer coefficient',
      ambient: 'Ambient temperature',
      value: 'Temperature',
      exchangeRate: 'Heat loss per volume',
      exchangeAmbient: 'Air temperature',
    },
    ofSheet: 'Sheet conductance',
    faces: { label: 'Heat transfer of each face', count: 2 },
    boundaryKinds: { none: 'Insulated', flux: 'Heated', robin: 'Convection', value: 'Fixed temperature' },
    sensors: 'sensors',
  },
  groundwater: {
    name: 'Groundwater',
    labels: {
      conductivity: 'Hydraulic conductivity',
      state: 'Hydraulic head',
      source: 'Recharge',
      pointSource: 'Well',
      flux: 'Inflow',
      robin: 'Leakance',
      ambient: 'Outside head',
      value: 'Head',
      exchangeRate: 'Leakage per volume',
      exchangeAmbient: 'Head beyond the aquitard',
    },
    ofSheet: 'Transmissivity',
    faces: { label: 'Leakance of the aquitard', count: 1 },
    boundaryKinds: { none: 'No flow', flux: 'Inflow', robin: 'Leaky', value: 'Fixed head' },
    sensors: 'wells',
  },
  electrical: {
    name: 'Electrical',
    labels: {
      conductivity: 'Electrical conductivity',
      state: 'Potential',
      source: 'Current source',
      pointSource: 'Point current',
      flux: 'Current in',
      robin: 'Contact conductance',
      ambient: 'Applied potential',
      value: 'Potential',
      exchangeRate: 'Leakage per volume',
      exchangeAmbient: 'Surrounding potential',
    },
    ofSheet: 'Sheet conductance',
    boundaryKinds: {
      none: 'Insulated',
      flux: 'Injected current',
      robin: 'Contact',
      value: 'Fixed potential',
    },
    sensors: 'probes',
  },
}

export const MEASURE_NAMES: Record<Dimension, string> = { 1: 'Length', 2: 'Area', 3: 'Volume' }

/** What a preview or a run knows of its body. */
export interface KnownBody {
  mesh: Pick<Mesh, 'dimension'>
  unit?: string
}

/** Until there is a body, it is taken to be flat. */
export const systemOf = (problem: object, body?: KnownBody): UnitSystem =>
  unitSystemOf(problem, { dimension: body?.mesh.dimension ?? 2, unit: body?.unit })

/** Of a problem file or a draft. */
export function vocabularyOf(problem: object = {}, body?: KnownBody): Vocabulary {
  const system = systemOf(problem, body)
  const { labels, ofSheet, faces, ...words } = WORDS[system.discipline]
  const terms = Object.fromEntries(
    Object.entries({ ...labels, ...(system.isSheet && { conductivity: ofSheet }) }).map(([key, label]) => [
      key,
      { label, unit: bareSymbol(system, QUANTITY_OF[key as Labelled]) },
    ]),
  ) as Record<Labelled, Term>
  return {
    ...words,
    ...terms,
    system,
    isGround: isGround(problem),
    faces: faces && { ...faces, unit: bareSymbol({ ...system, isSheet: false }, 'robin') },
    lengthUnit: system.length,
    logConductivity: {
      label: system.isSheet ? `Log ${ofSheet.toLowerCase()}` : 'Log conductivity',
      unit: `ln ${system.conductivity}`,
    },
  }
}
