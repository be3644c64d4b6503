// The keys of a problem file that have no effect on it. They are reported and not refused, as released files have them.
import { unusedSetting } from '../base/findings.ts'
import { coordinateAxes } from '../formats/tables/readings/column-mapping.ts'
import { isZipFile } from '../formats/text.ts'
import { AXES, type Axis } from '../mesh/axes.ts'
import { cellCount, type Mesh } from '../mesh/mesh.ts'
import { DEFAULT_ARCS } from '../mesh/shapes/schema.ts'
import { byRegions } from '../parameters/parts.ts'
import { cleaningKeys } from '../physics/kinds.ts'
import type { LoadKeys } from '../physics/loads/keys.ts'
import type { BareDefinition } from './problem-schema.ts'
import { reachesMesh } from './truth.ts'

type Keys = LoadKeys & Pick<BareDefinition, 'mesh' | 'observations' | 'prior' | 'truth' | 'logs'>

/** What the problem's files have shown. */
interface Facts {
  mesh: Mesh
  axes: readonly Axis[]
  hasOwnSigma?: boolean
}

type Unused = [key: string, reason: string]
/** A key at its default may never have been written, so no rule reports one. */
type Rule = (keys: Keys, facts: Facts) => Unused[]

const when = (isUnused: unknown, ...unused: Unused): Unused[] => (isUnused ? [unused] : [])

const ofShape: Rule = ({ mesh }) =>
  when(
    'arcs' in mesh && mesh.electrodes && mesh.arcs !== DEFAULT_ARCS,
    'mesh.arcs',
    'the electrodes take the place of the arcs',
  )

const ofLoads: Rule = ({ boundaries, source, experiments }) => [
  ...Object.entries(boundaries).flatMap(([name, { robin, ambient }]) =>
    when(robin === 0 && ambient, `boundaries.${name}.ambient`, 'with a robin of 0 the boundary is insulated'),
  ),
  ...when(
    source && experiments && Object.values(experiments).every((own) => own.source !== undefined),
    'source',
    'every experiment has its own',
  ),
]

const ofReadings: Rule = ({ observations }, { axes, hasOwnSigma }) => {
  if (!('file' in observations)) return []
  const { sigma, columns } = observations
  return [
    ...when(
      typeof sigma === 'number' && hasOwnSigma,
      'observations.sigma',
      'the file has a column of sigmas',
    ),
    ...AXES.flatMap((axis) =>
      when(
        columns?.[axis] && !coordinateAxes(axes, columns).includes(axis),
        `observations.columns.${axis}`,
        `the mesh is ${axes.length}D`,
      ),
    ),
  ]
}

const ofGround: Rule = ({ mesh, observations, logs }) => {
  if ('shape' in mesh && mesh.shape === 'ground')
    return [
      ...when(mesh.spacing && mesh.electrodes, 'mesh.spacing', 'the positions are given'),
      ...when(
        mesh.surface !== undefined && mesh.topography,
        'mesh.surface',
        'the topography takes its place',
      ),
    ]
  const given = Object.keys(cleaningKeys).filter((key) => key in observations)
  return [...given.map((key) => `observations.${key}`), ...(logs ? ['logs'] : [])].map((key) => [
    key,
    'it is for a survey of the ground',
  ])
}

function coversBody({ kind, meanByRegion = {} }: Keys['prior'], mesh: Mesh): boolean {
  const regions = Object.keys(meanByRegion).flatMap((name) => mesh.regions?.get(name) ?? [])
  if (regions.length === 0) return false
  const isCovered = new Uint8Array(cellCount(mesh))
  for (const cells of regions) for (const cell of cells) isCovered[cell] = 1
  if (isCovered.includes(0)) return false
  // A region within a larger one is an unknown of its own, and takes no mean from that.
  return kind !== 'regions' || byRegions(mesh).names.every((name = '') => Object.hasOwn(meanByRegion, name))
}

const ofMean: Rule = ({ prior }, { mesh }) => [
  ...when(prior.mean && prior.meanFile, 'prior.mean', 'meanFile takes its place'),
  ...when(prior.mean && coversBody(prior, mesh), 'prior.mean', 'meanByRegion covers every cell'),
]

const ofStdRule: Rule = ({ observations, prior: { std, stdRule } }) => [
  ...when(stdRule && std !== 'auto', 'prior.stdRule', 'std is not "auto"'),
  ...when(
    stdRule === 'morozov' && std === 'auto' && 'sigma' in observations && observations.sigma === 'auto',
    'prior.stdRule',
    "Morozov's principle needs a known sigma, so the evidence chooses std",
  ),
]

const ofTruth: Rule = ({ truth }, { mesh }) =>
  (truth && 'features' in truth ? truth.features : []).flatMap((feature, index) =>
    when(!reachesMesh(feature, mesh), `truth.features.${index}`, 'it reaches no node of the body'),
  )

const RULES = [ofShape, ofLoads, ofReadings, ofGround, ofMean, ofStdRule, ofTruth]

/** What depends on a kind's own physics is for its `unusedKeys` to say. */
export const unusedKeyWarnings = (keys: Keys, facts: Facts): string[] =>
  RULES.flatMap((rule) => rule(keys, facts)).map((unused) => unusedSetting(...unused))

export const unusedSheetWarnings = (owner: string, sheet: string | undefined, bytes: Uint8Array): string[] =>
  sheet && !isZipFile(bytes) ? [unusedSetting(`${owner}.sheet`, 'the file is not a workbook')] : []
