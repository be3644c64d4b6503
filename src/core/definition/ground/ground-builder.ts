// The key `mesh` of a ground problem: from a survey's files to its electrodes in the earth, and the mesh around them.
import { InputError } from '../../base/errors.ts'
import type { Finding } from '../../base/findings.ts'
import { counted } from '../../base/wording.ts'
import type { MeshReading } from '../../formats/meshes/raw-mesh/assemble.ts'
import { flatten } from '../../formats/surveys/draft.ts'
import { readPointsFile, type PointsFile } from '../../formats/surveys/points-file.ts'
import { readSurvey } from '../../formats/surveys/read-survey.ts'
import type { SurveyFile } from '../../formats/surveys/survey.ts'
import type { Point } from '../../formats/surveys/upright.ts'
import { axesOf, SECTION_AXES } from '../../mesh/axes.ts'
import { meshGround } from '../../mesh/ground/mesh-ground.ts'
import { WATER, type Site } from '../../mesh/ground/site.ts'
import type { Mesh } from '../../mesh/mesh.ts'
import { sectionDepth, type Spread, type SurveyRequest } from '../../physics/kinds.ts'
import type { PriorSettings } from '../../priors/settings.ts'
import type { ProblemSource } from '../problem-builder.ts'
import { fileKeyOf, type InputRole } from '../problem-file.ts'
import type { ReadingsFile } from '../readings-file.ts'
import { renumbered } from './numbering.ts'
import { checkGroundKeys, listedPoints } from './refusals.ts'
import type { GroundKeys } from './schema.ts'
import { spreadOut } from './spread.ts'
import { noWaterDoubt } from './surface-checks.ts'

const LAYERING = 1.5

/** Each takes a solve for every wavenumber, and a field in memory. */
const MOST_ELECTRODES = 4000

interface Opened {
  /** Absent for synthetic readings. */
  survey?: SurveyFile
  spread: Spread
  water?: GroundKeys['water']
  notes: string[]
  doubts: Finding[]
}

export class GroundBuilder {
  constructor(
    private readonly source: ProblemSource,
    private readonly keys: GroundKeys,
  ) {}

  spread(): Spread {
    return this.opened().spread
  }

  /** It follows from every reading of the file, so leaving some out does not change it. */
  mesh(): MeshReading {
    const { survey, spread, water, notes } = this.opened()
    const { dimension, points, surface } = spread
    const { depth = sectionDepth(spread, survey?.electrodes), cellSize } = this.keys
    const site = {
      dimension,
      electrodes: points,
      surface,
      waterLevel: water?.level,
      interfaces: this.interfaces(dimension),
      depth,
      cellSize,
    }
    const { mesh, warnings } = this.source.blame('mesh', () => meshGround(site))
    const named = dimension === 2 ? { ...mesh, axes: SECTION_AXES } : mesh
    return { mesh: named, axes: [...axesOf(named)], unit: 'm', warnings: [...notes, ...warnings] }
  }

  /** What is in doubt of the electrodes' places, the surface and the water. */
  doubts(mesh: Mesh): Finding[] {
    const { survey, water, doubts } = this.opened()
    const isDry = water && !mesh.regions?.has(WATER)
    return [...(survey?.doubts ?? []), ...doubts, ...(isDry ? [noWaterDoubt(water.level)] : [])]
  }

  /** The ground tends to lie in layers, and water is one material. */
  prior(mesh: Mesh): Pick<PriorSettings, 'layering' | 'uniformRegions'> {
    const resistivity = this.opened().water?.resistivity
    const water = resistivity ? { mean: -Math.log(resistivity) } : {}
    return { layering: LAYERING, ...(mesh.regions?.has(WATER) && { uniformRegions: { [WATER]: water } }) }
  }

  /** `given` names the observations' file, or another survey of the same electrodes. */
  request(given: ReadingsFile, role: InputRole): SurveyRequest {
    const { sigma, relativeSigma, exclude, keep, excludeElectrodes, reciprocals } = given
    const { survey: first, spread } = this.opened()
    const another = (file: string, its: InputRole, sheet?: string) => {
      const survey = this.readSurvey(file, its, sheet)
      return first ? this.source.blame(fileKeyOf(its), () => renumbered(survey, file, first, spread)) : survey
    }
    const isStated = typeof sigma === 'number' || relativeSigma !== undefined
    const shared = {
      excludeElectrodes,
      ...(isStated && {
        stated: { sigma: typeof sigma === 'number' ? sigma : 0, relativeSigma: relativeSigma ?? 0 },
      }),
    }
    if (role !== 'observations' || !first)
      return { ...shared, survey: another(given.file, role, given.sheet) }
    const partners = reciprocals && {
      reciprocals: another(reciprocals, 'reciprocals'),
      reciprocalsFile: reciprocals,
    }
    return { ...shared, survey: first, exclude, keep, ...partners }
  }

  private opened(): Opened {
    const { get, remember, blame } = this.source
    checkGroundKeys(this.source)
    return remember('ground', ['mesh'], () => {
      const given = get('observations')
      const survey = 'file' in given ? this.readSurvey(given.file, 'observations', given.sheet) : undefined
      const listed = survey ? undefined : this.givenPositions()
      const positions = survey?.positions ?? (listed && flatten(listed.points))
      if (!positions)
        throw new InputError(
          survey
            ? 'The survey has only the numbers of its electrodes.'
            : 'Synthetic readings need electrodes.',
          survey
            ? 'Give their spacing as mesh.spacing (--spacing), or a file of their positions as mesh.electrodes (--electrodes).'
            : 'List them as electrodes.points, or give a file of their positions as mesh.electrodes.',
          { key: 'mesh.electrodes' },
        )
      if (positions.length > 3 * MOST_ELECTRODES)
        throw new InputError(
          `The survey has ${counted(positions.length / 3, 'electrode')}, and the limit is ${MOST_ELECTRODES.toLocaleString('en-US')}.`,
          'Solve it in parts.',
          { key: 'mesh' },
        )
      const { topography: file, surface } = this.keys
      const water = this.keys.water ? { ...survey?.water, ...this.keys.water } : survey?.water
      const topography = file
        ? flatten(this.readPoints(file, 'topography').points)
        : surface === undefined
          ? survey?.topography
          : undefined
      const known = {
        topography,
        surface,
        isBuried: survey?.isBuried,
        strays: survey?.strays,
        waterLevel: water?.level,
      }
      return { survey, water, ...blame('mesh', () => spreadOut(positions, known)) }
    })
  }

  /** Those that the problem gives in place of the survey's. */
  private givenPositions(): PointsFile | undefined {
    const listed = listedPoints(this.source.get('electrodes'))
    if (!listed) return this.keys.electrodes ? this.readPoints(this.keys.electrodes, 'electrodes') : undefined
    const odd = listed.findIndex(({ length }) => length < 2 || length !== listed[0].length)
    if (odd < 0)
      return {
        points: listed.map((at): Point => (at.length === 2 ? [at[0], 0, at[1]] : [at[0], at[1], at[2]])),
        warnings: [],
      }
    throw new InputError(
      'This is no place in the ground.',
      'Give every electrode x and z, or else x, y and z.',
      {
        key: `electrodes.points.${odd}`,
      },
    )
  }

  private readSurvey(file: string, role: InputRole, sheet?: string): SurveyFile {
    const { read, blame } = this.source
    const options = { sheet, spacing: this.keys.spacing, electrodes: this.givenPositions() }
    return blame(fileKeyOf(role), () => readSurvey(read(file, role), file, options))
  }

  private readPoints(file: string, role: InputRole): PointsFile {
    const { read, blame } = this.source
    return blame(fileKeyOf(role), () => readPointsFile(read(file, role), file, role !== 'electrodes'))
  }

  /** In a volume, a line of x and height stands for a surface that is the same at every y. */
  private interfaces(dimension: number): Site['interfaces'] {
    return this.keys.interfaces?.map(({ name, ...line }, index) => {
      const points =
        'points' in line
          ? Float64Array.from(line.points.flatMap((at) => (at.length === 2 ? [at[0], 0, at[1]] : at)))
          : flatten(this.readPoints(line.file, `interface${index + 1}`).points)
      return { name, points: dimension === 3 ? points : points.filter((_, at) => at % 3 !== 1) }
    })
  }
}
