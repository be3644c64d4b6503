// The choices that change more than one value.
import { EQUATION_KEYS } from '../../../core/definition/problem-keys.ts'
import { designKeys, isGround, kindOf } from '../../../core/physics/kinds.ts'
import type { Draft } from '../../../host/studio/api.ts'
import { COLUMNS } from './columns.ts'
import { startDrawing } from './drawing.ts'
import { exposeToAir } from './faces.ts'
import { MATRIX, MATRIX_POINTS, UNPLACED } from './matrix.ts'
import { asList, asRecord, asText, keyOf, pathOf, valueAt, type Path } from './paths.ts'
import { chooseShift, SHIFT } from './sensor-errors.ts'
import { chain, follow, set, swap, type Change, type Setup } from './setup.ts'
import type { Knowledge } from './suggestions.ts'
import { isDriven, lacksBody, unstatedParts } from './unstated.ts'

export const SYNTHETIC = ['observations', 'synthetic'] as const
export const SENSORS = [...SYNTHETIC, 'sensors'] as const
export const SHEET = ['observations', 'sheet'] as const
export const FEATURES = ['truth', 'features'] as const

export const FEATURE_KINDS = {
  gaussian: { name: 'Smooth inclusion', geometry: ['center', 'width'] },
  ball: { name: 'Round inclusion', geometry: ['center', 'radius'] },
  box: { name: 'Rectangular inclusion', geometry: ['center', 'size'] },
  sine: { name: 'Wave', geometry: ['wavelength'] },
}
export type FeatureKind = keyof typeof FEATURE_KINDS
export type ReadingsKind = 'file' | 'synthetic'

export const SENSOR_LAYOUTS: Record<string, string> = {
  grid: 'On a grid',
  nodes: 'At every node',
  boundaries: 'On boundaries',
  random: 'At random places',
  points: 'At listed points',
}

const FIRST_CORNERS = [
  [0, 0],
  [1, 0],
  [1.2, 0.7],
  [0.5, 1.1],
  [-0.1, 0.7],
]
/** The kind of a body that has not been chosen. */
export const NO_BODY = ''
export const GROUND = 'ground'
/** The keys that mean something only beside an automatic value, or only beside a given one. */
const COMPANIONS: Record<string, string[] | undefined> = {
  'prior.std': ['stdRule'],
  'prior.mean': ['meanFile', 'meanByRegion'],
}
/** A factor of 2. */
export const FIRST_STD = Math.LN2

/** The bodies that are no built-in shape, and the `mesh` key that each starts with. */
const OWN_BODIES: Record<string, object | undefined> = {
  file: { file: null },
  drawing: { outline: null },
  drawn: { outline: [] },
  [GROUND]: { shape: GROUND },
}

export const isOwnBody = (kind: string): boolean => Object.hasOwn(OWN_BODIES, kind)

/** The name of a shape, a key of `OWN_BODIES`, or `NO_BODY`. */
export function bodyKind({ mesh }: Draft): string {
  if (mesh === undefined) return NO_BODY
  const { shape, outline } = asRecord(mesh)
  return asText(shape) ?? (outline === undefined ? 'file' : Array.isArray(outline) ? 'drawn' : 'drawing')
}

export const readingsKind = ({ observations }: Draft): ReadingsKind =>
  'synthetic' in asRecord(observations) ? 'synthetic' : 'file'
export const sensorLayout = (draft: Draft): string => asText(valueAt(draft, [...SENSORS, 'at'])) ?? 'nodes'

function firstMesh(kind: string): object | undefined {
  if (kind === NO_BODY) return undefined
  return isOwnBody(kind)
    ? OWN_BODIES[kind]
    : { shape: kind, ...(kind === 'polygon' && { corners: FIRST_CORNERS }) }
}

/** All that means one thing for the ground and another for any other body, but for what each body keeps. */
const APART_FROM_GROUND = [
  ...EQUATION_KEYS.filter((key) => !['boundaries', 'thickness', 'exchange'].includes(key)),
  ...['discipline', 'units', 'observations', 'baseline', 'repeats', 'logs', 'truth', 'prior', 'solver'],
].map((key) => [key])

const startAfresh: Change = (setup) => {
  const emptied = chain(...APART_FROM_GROUND.map((path) => set(path, undefined)))(setup)
  const { draft, following, asksForLoss } = startSetup(emptied.draft)
  // Readings of electrodes are likely to be the survey.
  const file =
    isGround(draft) && setup.draft.electrodes && asText(valueAt(setup.draft, ['observations', 'file']))
  return chain(
    follow(...following),
    !!file && set(['observations', 'file'], file),
  )({ ...emptied, draft, asksForLoss })
}

/** Each body keeps its own boundaries and faces. A new one takes the last one's boundaries, if it has all their names. */
export const chooseBody =
  (kind: string): Change =>
  (setup) => {
    const from = bodyKind(setup.draft)
    if (from === kind) return setup
    const borrow: Change = (own) => ({ ...own, hasBorrowedBoundaries: true })
    const start = chain(
      set(['mesh'], firstMesh(kind)),
      set(['refine'], undefined),
      set(['photo'], undefined),
      set(['thickness'], undefined),
      set(['exchange'], undefined),
      kind === GROUND ? set(['boundaries'], undefined) : borrow,
      from === GROUND && set(['boundaries'], {}),
    )
    const lastShape = [kind, from].find((own) => !isOwnBody(own)) ?? setup.lastShape
    const next = chain(
      swap([['mesh'], ['refine'], ['photo'], ['boundaries'], ['thickness'], ['exchange']], from, kind, start),
      swap(APART_FROM_GROUND, `ground: ${from === GROUND}`, `ground: ${kind === GROUND}`, startAfresh),
    )({ ...setup, lastShape, hasBorrowedBoundaries: false })
    // Until there is a file, there has been nothing to try them on.
    return isOwnBody(kind) && kind !== GROUND && lacksBody(next.draft) ? borrow(next) : next
  }

const spotsOf = ({ draft, spots }: Setup): number[] =>
  asList(valueAt(draft, FEATURES)).map((_, index) => spots[index] ?? index)

export const geometryKeys = (index: number, kind: FeatureKind): string[] =>
  FEATURE_KINDS[kind].geometry.map((field) => keyOf([...FEATURES, index, field]))

export const addFeature =
  (kind: FeatureKind): Change =>
  (setup) => {
    const spots = spotsOf(setup)
    let spot = 0
    while (spots.includes(spot)) spot++
    return chain(
      set([...FEATURES, spots.length], { kind, amplitude: Math.log(spot % 2 === 0 ? 3 : 0.5) }),
      follow(...geometryKeys(spots.length, kind)),
    )({ ...setup, spots: [...spots, spot] })
  }

export const removeFeature =
  (removed: number): Change =>
  (setup) => {
    const next = set([...FEATURES, removed], undefined)(setup)
    const following = next.following.map((key) =>
      keyOf(pathOf(key).map((part) => (typeof part === 'number' && part > removed ? part - 1 : part))),
    )
    return { ...next, following, spots: spotsOf(setup).filter((_, index) => index !== removed) }
  }

const startTruth = chain(
  set(['truth'], { background: 0 }),
  follow('truth.background'),
  addFeature('gaussian'),
)

/** From a file, or built from a background and features. */
export const truthKind = ({ truth }: Draft) =>
  truth === undefined ? 'none' : 'file' in asRecord(truth) ? 'file' : 'built'

export const chooseTruth =
  (kind: ReturnType<typeof truthKind>): Change =>
  (setup) => {
    const start = { none: set(['truth'], undefined), file: set(['truth'], { file: null }), built: startTruth }
    return swap([['truth']], truthKind(setup.draft), kind, start[kind])(setup)
  }

function startSensors(at: string): Change {
  if (at === 'grid') return chain(set(SENSORS, { at }), follow(keyOf([...SENSORS, 'counts'])))
  return set(SENSORS, {
    at,
    ...(at === 'random' && { count: 200 }),
    ...(at === 'points' && { points: [] }),
    ...(at === 'boundaries' && { names: [] }),
  })
}

export const chooseSensors =
  (at: string): Change =>
  (setup) =>
    swap([SENSORS], sensorLayout(setup.draft), at, startSensors(at))(setup)

/** What lays out the synthetic readings of another kind of physics waits on the shelf. */
export const keepOwnDesign: Change = (setup) => {
  if (readingsKind(setup.draft) !== 'synthetic') return setup
  const changes = Object.keys(designKeys).map((key) => {
    const path = ['observations', 'synthetic', key]
    const [isThere, isOwn] = [valueAt(setup.draft, path) !== undefined, key in kindOf(setup.draft).designKeys]
    return swap([path], `used: ${isThere}`, `used: ${isOwn}`, set(path, undefined))
  })
  return chain(...changes)(setup)
}

const startSynthetic: Change = (setup) =>
  chain(
    set(['observations'], { synthetic: { noise: 0.003, seed: 1 } }),
    startSensors('grid'),
    setup.draft.truth === undefined && startTruth,
  )(setup)

/** A made-up truth says nothing about real readings, and a mean of 0 is far off in real units. */
const startFile: Change = (setup) =>
  chain(
    set(['observations'], { file: null }),
    set(['truth'], undefined),
    (valueAt(setup.draft, ['prior', 'mean']) ?? 0) === 0 && follow('prior.mean'),
  )(setup)

export const chooseReadings =
  (kind: ReadingsKind): Change =>
  (setup) => {
    const mean = ['prior', 'mean']
    const paths = [['observations'], ['truth'], mean]
    const next = swap(
      paths,
      readingsKind(setup.draft),
      kind,
      kind === 'file' ? startFile : startSynthetic,
    )(setup)
    // A mean that the user has set holds for both kinds; 0 is only the problem file's default.
    const own = setup.following.includes('prior.mean') ? undefined : valueAt(setup.draft, mean)
    return chain(!!own && set(mean, own), keepOwnDesign)(next)
  }

/** Makes room for the parts that a draft lacks, and invents none. A whole problem is left exactly as it is. */
export function startSetup(draft: Draft): Setup {
  const lacks = (key: keyof Draft) => draft[key] === undefined
  const bare = { draft, following: [], shelf: {}, spots: [], lastShape: NO_BODY, opened: draft }
  if (isGround(draft)) return chain(lacks('observations') && set(['observations'], { file: null }))(bare)
  // Saved before there was anything to suggest these from.
  const { mean, correlationLength } = asRecord(draft.prior)
  const isUnfinished = unstatedParts(draft).length > 0
  const isUnitOpen = lacks('prior') && !!asText(valueAt(draft, ['mesh', 'outline']))
  return chain(
    lacks('prior') && lacks('units') && follow('units.state'),
    lacks('prior') && valueAt(draft, ['units', 'conductivity']) === undefined && follow('units.conductivity'),
    // The wizard shows it as chosen, and the checks go by it.
    lacks('prior') && lacks('discipline') && set(['discipline'], 'heat'),
    lacks('boundaries') && set(['boundaries'], {}),
    lacks('observations') && set(['observations'], { file: null }),
    lacks('prior') &&
      chain(set(['prior'], { mean: 0, std: FIRST_STD }), follow('prior.mean', 'prior.correlationLength')),
    isUnfinished && mean === 0 && follow('prior.mean'),
    lacksBody(draft) && correlationLength === undefined && follow('prior.correlationLength'),
    isUnitOpen && startDrawing,
  )({
    ...bare,
    ...(!isDriven(draft) && { asksForLoss: true }),
    asksForUnit: isUnfinished && valueAt(draft, ['units', 'length']) === undefined,
    isNewTable: lacks('prior'),
  })
}

export const replaceDraft =
  (draft: Draft): Change =>
  () =>
    startSetup(draft)

const OF_THE_FILE = ['sheet', 'exclude', 'keep', 'excludeElectrodes', 'reciprocals']

/** The sheet, lines that were left out, and points that were clicked are those of the file that is replaced. */
export const chooseFile =
  (part: 'mesh' | 'observations' | 'baseline' | 'truth', name: string): Change =>
  (setup) =>
    valueAt(setup.draft, [part, 'file']) === name
      ? setup
      : chain(
          set([part, 'file'], name),
          ...OF_THE_FILE.map((key) => set([part, key], undefined)),
          part === 'observations' && !!valueAt(setup.draft, MATRIX_POINTS) && set(MATRIX, undefined),
        )({ ...setup, isNewTable: setup.isNewTable || part === 'observations' })

/** A new file that is a camera's picture is read as one. Nothing says where it lies, so the user is asked. */
export const settleTable =
  ({ table, body }: Knowledge): Change =>
  (setup) => {
    if (!setup.isNewTable || !table || (table.isPicture && !body && !lacksBody(setup.draft))) return setup
    const settled = { ...setup, isNewTable: false }
    if (!table.isPicture || body?.sides.length === 1) return settled
    const sigma = ['observations', 'sigma']
    return chain(
      set(COLUMNS, undefined),
      set(MATRIX, UNPLACED),
      valueAt(setup.draft, sigma) === undefined && set(sigma, 'auto'),
      body?.sides.length === 2 && exposeToAir,
      // Clicks that are a third of a pixel off would otherwise show as spots along the edge.
      body?.sides.length === 2 && !valueAt(setup.draft, SHIFT) && chooseShift(true, body),
    )(settled)
  }

export const chooseSheet = (name: string): Change =>
  chain(set(SHEET, name || undefined), set(['observations', 'exclude'], undefined))

/** A picture starts by covering the body. */
export const chooseMatrix =
  (isMatrix: boolean): Change =>
  (setup) => {
    const start = isMatrix
      ? chain(set(COLUMNS, undefined), set(MATRIX, {}), follow(keyOf(MATRIX)))
      : set(MATRIX, undefined)
    const wasMatrix = valueAt(setup.draft, MATRIX) !== undefined
    return swap([MATRIX, COLUMNS], String(wasMatrix), String(isMatrix), start)(setup)
  }

/** Between `auto` and the user's own number. */
export function chooseAutomatic(path: Path, isAutomatic: boolean, firstValue?: number): Change {
  const companions = (COMPANIONS[keyOf(path)] ?? []).map((key) => ['prior', key])
  const start = chain(
    set(path, isAutomatic ? 'auto' : firstValue),
    ...companions.map((companion) => set(companion, undefined)),
    !isAutomatic && keyOf(path) === 'prior.mean' && follow('prior.mean'),
  )
  return swap([path, ...companions], String(!isAutomatic), String(isAutomatic), start)
}
