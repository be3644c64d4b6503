// The registry of equations: the only file that imports a kind's folder.
import type { z } from 'zod'
import type { Bare } from '../base/measure.ts'
import type { Readings } from '../base/readings.ts'
import { ConductivitySpace } from '../fem/conductivity.ts'
import type { LoadedBody } from '../fem/loads.ts'
import type { PointLayout } from '../formats/tables/readings/observations.ts'
import type { ElectrodeParts } from './electrodes/electrodes.ts'
import { electrodeKind } from './electrodes/kind.ts'
import type { GroundParts } from './ground/ground.ts'
import { groundKind } from './ground/kind.ts'
import type { Drive, KeyHolder, PhysicsKind } from './kind.ts'
import type { ElectrodeColumns } from './quadrupoles.ts'
import type { Corrected } from './stated.ts'
import { steadyKind } from './steady/kind.ts'
import type { Survey, SurveyOptions } from './survey.ts'

export { groupReadings } from './ground/cleaning/measurements.ts'
export { KEEPABLE, READING_STATUSES, type Cleaning, type ReadingStatus } from './ground/cleaning/report.ts'
export { MODEL_FLOOR } from './ground/cleaning/noise.ts'
export { unfittedFindings } from './ground/cleaning/unfitted.ts'
export { factorsOf, inSpace, type Spread } from './ground/ground.ts'
export { sectionDepth } from './ground/pseudo-places.ts'
export type { SurveyRequest } from './ground/readings.ts'
export { cleaningKeys, isGround } from './ground/keys.ts'

export const kindKeys = { ...steadyKind.keys, ...electrodeKind.keys }
export const designKeys = { ...steadyKind.designKeys, ...electrodeKind.designKeys, ...groundKind.designKeys }

/** A body of any kind. */
export type Physics = LoadedBody & Partial<ElectrodeParts & GroundParts>
/** Where and how readings of any kind were taken. */
export type Layout = PointLayout & Partial<ElectrodeColumns>
export type Observations = Readings & Layout & Corrected

export type KindKeys = Bare<z.output<z.ZodObject<typeof kindKeys>>>
export type Design = z.output<z.ZodObject<typeof designKeys>>
export type AnyKind = PhysicsKind<Physics, Layout, KindKeys, Design>

/**
 * The first that a problem's keys choose is its kind. Each is given only bodies that chose it and readings that it
 * has checked, so its own parts are there, though these types have them as optional.
 */
export const PHYSICS_KINDS = [groundKind, electrodeKind, steadyKind] as AnyKind[]

export const kindOf = (keys: object): AnyKind =>
  PHYSICS_KINDS.find((kind) => kind.isChosenBy(keys as KeyHolder)) ?? steadyKind

/** For physics and a layout that have been checked. */
export const createSurvey = (
  space: ConductivitySpace,
  physics: Physics,
  layout: Layout,
  options: SurveyOptions = {},
): Survey => kindOf(physics).createSurvey(space, physics, layout, options)

export function sitesOf(physics: Physics): Float64Array | undefined {
  const sites = kindOf(physics).sites(physics)
  return sites.length > 0 ? sites : undefined
}

/** Every way to drive a body, the plainest first. */
export const DRIVES: Drive[] = [...PHYSICS_KINDS].reverse().flatMap(({ drives }) => drives)

export function driveOf(keys: KeyHolder): Drive {
  const { drives } = kindOf(keys)
  return drives.find(({ key }) => key && keys[key] !== undefined) ?? drives.at(0) ?? DRIVES[0]
}
