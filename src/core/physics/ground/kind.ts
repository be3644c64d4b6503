import { median } from '../../base/median.ts'
import type { PhysicsKind } from '../kind.ts'
import {
  BEYOND_ELECTRODES,
  checkQuadrupoles,
  ELECTRODE_SIGNATURE,
  NOT_AT_POINTS,
  REMOTE,
  type ElectrodeLayout,
} from '../quadrupoles.ts'
import { STATE_FIELD } from '../state-solver.ts'
import { layOutArray } from './arrays.ts'
import { countOf, type GroundBody } from './ground.ts'
import { groundDesignKeys, isGround, type GroundDesign } from './keys.ts'
import { groundSurvey, uniformResistances } from './model/survey.ts'
import { groundColumns, identifyEitherWay, readGroundReadings } from './readings.ts'

/** The positions, and for a section what makes it one. */
const exactOf = ({ mesh }: GroundBody): string[] => [
  "the electrodes' positions",
  'the shape of the surface',
  ...(mesh.dimension === 2 ? ['that the ground does not change across the line'] : []),
]

function requireGiven<Part>(part: Part | undefined): Part {
  if (part === undefined) throw new TypeError('The ground is built with its mesh.')
  return part
}

/** ∇·(eᵘ∇w) = 0 in the whole earth, with point electrodes. The mesh is the part of it that is shown. */
export const groundKind = {
  keys: {},
  designKeys: groundDesignKeys,
  drives: [],
  fields: [STATE_FIELD],
  cannot: { ...BEYOND_ELECTRODES, sensorErrors: { fault: NOT_AT_POINTS, mend: 'Remove this key.' } },
  signature: ELECTRODE_SIGNATURE,
  isLogarithmic: true,
  hasCoverage: true,
  ownChecks: {
    exact: exactOf,
    unfitted:
      "The noise may be larger than was assumed. Or look for faulty readings in the pseudosection, and check the electrodes' positions.",
  },

  isChosenBy: isGround,
  build: (_keys, { body, spread }) => ({ ...body, ground: requireGiven(spread)() }),
  check: () => undefined,
  review: () => [],
  sites: ({ ground }) => ground.points,

  read: (_bytes, file, { physics, survey, blame }) =>
    blame('observations.file', () => readGroundReadings(physics().ground, file, requireGiven(survey)())),
  checkReadings: ({ ground }, places, file) =>
    checkQuadrupoles({ count: countOf(ground), isGrounded: true, arePoints: true }, places, file),
  unusedKeys: () => [],
  identify: identifyEitherWay,
  columns: groundColumns,
  layOut: layOutArray,

  createSurvey: (space, { ground }, { quadrupoles }) => groundSurvey(space, ground.points, quadrupoles),
  uniformLevel({ mesh, ground }, { quadrupoles, values }) {
    const resistances = uniformResistances(mesh, ground.points, quadrupoles)
    return Math.log(
      median(values.map((value, i) => Math.abs((quadrupoles.currents[i] * resistances[i]) / value))),
    )
  },
  showcase(space, { ground }) {
    const electrodes = Int32Array.of(0, countOf(ground) - 1, 1, REMOTE)
    return groundSurvey(space, ground.points, { electrodes, currents: Float64Array.of(1) }).model
  },
} satisfies PhysicsKind<GroundBody, ElectrodeLayout, object, GroundDesign>
