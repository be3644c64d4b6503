import { InputError } from '../../base/errors.ts'
import type { KeyHolder, PhysicsKind } from '../kind.ts'
import {
  BEYOND_ELECTRODES,
  checkQuadrupoles,
  ELECTRODE_SIGNATURE,
  electrodeColumns,
  measurementsOf,
  NOT_AT_POINTS,
  type ElectrodeLayout,
} from '../quadrupoles.ts'
import { STATE_FIELD } from '../state-solver.ts'
import { buildElectrodes } from './build.ts'
import { checkElectrodes, limitsOf, sheetFindings } from './check.ts'
import { electrodeCount, type ElectrodeBody } from './electrodes.ts'
import { unusedErrorWarnings } from './instrument-errors.ts'
import {
  electrodeDesignKeys,
  electrodeKeys,
  type ElectrodeDesign,
  type ElectrodesDefinition,
} from './keys.ts'
import { electrodeCentres, layOutRing } from './layout.ts'
import { readElectrodeReadings } from './readings.ts'
import { electrodeSurvey } from './survey.ts'

/** ∇·(eᵘ∇w) = 0, with currents driven and potentials read through electrodes. */
export const electrodeKind = {
  keys: electrodeKeys,
  designKeys: electrodeDesignKeys,
  drives: [{ name: 'electrodes', label: 'Electrodes', key: 'electrodes' }],
  fields: [STATE_FIELD],
  cannot: {
    ...BEYOND_ELECTRODES,
    sensorErrors: {
      fault: NOT_AT_POINTS,
      mend: 'Remove this key; "electrodes.errors" describes the errors that they share.',
    },
  },
  findsObjects: true,
  signature: ELECTRODE_SIGNATURE,

  isChosenBy: ({ electrodes }) => electrodes !== undefined,
  sharesErrors: ({ electrodes, instrumentErrors }) =>
    !!(instrumentErrors ?? (electrodes as KeyHolder | null)?.errors),
  build: ({ electrodes }, context) => ({
    ...context.body,
    electrodes: buildElectrodes(electrodes, context),
    instrumentErrors: electrodes.errors,
  }),
  check: checkElectrodes,
  review: sheetFindings,
  sites: electrodeCentres,

  read(bytes, file, request) {
    const { matrix, columns, sigma, sheet, blame } = request
    const physics = request.physics()
    if (!matrix && !columns)
      return blame('observations.file', () => readElectrodeReadings(bytes, file, { physics, sigma, sheet }))
    throw new InputError('Readings of electrodes are found by their headings.', 'Remove this key.', {
      key: `observations.${matrix ? 'matrix' : 'columns'}`,
    })
  },
  checkReadings: (physics, places, file) => checkQuadrupoles(limitsOf(physics), places, file),
  unusedKeys: unusedErrorWarnings,
  identify: measurementsOf,
  columns: (_physics, places) => electrodeColumns(places),
  layOut: layOutRing,

  createSurvey: electrodeSurvey,
  showcase(space, physics) {
    const across = Int32Array.of(0, electrodeCount(physics) >> 1, 0, 1)
    return electrodeSurvey(space, physics, {
      quadrupoles: { electrodes: across, currents: Float64Array.of(1) },
    }).model
  },
} satisfies PhysicsKind<ElectrodeBody, ElectrodeLayout, { electrodes: ElectrodesDefinition }, ElectrodeDesign>
