import { refusalAt } from '../base/errors.ts'
import { readingsLocation } from '../base/readings.ts'
import { kindOf, PHYSICS_KINDS, type AnyKind, type Layout, type Physics } from './kinds.ts'
import { checkLoads } from './loads/check.ts'

/** Throws an InputError unless the equation has exactly one solution. `file` is the problem file. */
export function checkPhysics(physics: Physics, file?: string): void {
  checkLoads(physics, file)
  kindOf(physics).check(physics, file)
}

/** The signature of another kind than this, if `matches` finds it. */
export const foreignSignature = (
  kind: AnyKind,
  matches: (signature: NonNullable<AnyKind['signature']>) => boolean,
): AnyKind['signature'] =>
  PHYSICS_KINDS.find(({ signature }) => signature && signature !== kind.signature && matches(signature))
    ?.signature

/** That the readings are of this kind of physics, and agree with it. */
export function checkLayout(physics: Physics, layout: Layout, file?: string): void {
  const kind = kindOf(physics)
  const foreign = foreignSignature(kind, (signature) => signature.isIn(layout))
  if (foreign) throw refusalAt(foreign, readingsLocation(layout, file))
  kind.checkReadings(physics, layout, file)
}
