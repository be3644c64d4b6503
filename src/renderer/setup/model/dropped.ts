// Files that are dropped on a problem take their places in it, and all else stays.
import type { Draft, DroppedRole, Intake } from '../../../host/studio/api.ts'
import { bodyKind, chooseBody, chooseFile, chooseReadings, GROUND, readingsKind } from './choices.ts'
import { chooseDrawing } from './drawing.ts'
import { asText, valueAt } from './paths.ts'
import { chain, set, type Change } from './setup.ts'
import { SHAPES } from './shapes.ts'
import type { StepId } from './steps.ts'

const NOUNS: Record<DroppedRole, string> = {
  mesh: 'mesh',
  outline: 'outline',
  photo: 'photo to draw over',
  observations: 'readings',
  baseline: 'baseline',
  truth: 'true conductivity',
}

/** The conditions stay even where the mesh lacks their names, which the Boundaries step then points out. */
const useBody =
  (kind: string): Change =>
  (setup) => {
    if (bodyKind(setup.draft) === GROUND) {
      // The readings were those of a tank or a sheet after all.
      const file = asText(valueAt(setup.draft, filePathOf('observations')))
      return chain(
        chooseBody(kind),
        !!file && chain(chooseReadings('file'), chooseFile('observations', file)),
      )(setup)
    }
    const { boundaries, thickness, exchange } = setup.draft
    const isExample = setup.following.includes('boundaries')
    const kept = Object.entries({ boundaries: isExample ? {} : boundaries, thickness, exchange })
    const next = chain(chooseBody(kind), ...kept.map(([key, value]) => set([key], value)))(setup)
    return { ...next, hasBorrowedBoundaries: false }
  }

/** A file in its place in the problem. */
export const choosePart = (role: DroppedRole, name: string): Change =>
  role === 'outline'
    ? chooseDrawing(name)
    : role === 'photo'
      ? set([role], { file: name })
      : chooseFile(role, name)

export const filePathOf = (role: DroppedRole): string[] =>
  role === 'outline' ? ['mesh', role] : [role, 'file']

const partsOf = (added: Intake['added']) => Object.entries(added) as [DroppedRole, string][]

export const addDropped = (added: Intake['added']): Change =>
  chain(
    !!added.mesh && useBody('file'),
    !!added.outline && useBody('drawing'),
    !!added.observations && chooseReadings('file'),
    ...partsOf(added).map(([role, name]) => choosePart(role, name)),
  )

export const stepOfDropped = ({ mesh, outline, photo }: Intake['added']): StepId =>
  mesh || outline || photo ? 'body' : 'measurements'

function formerPart(draft: Draft, role: DroppedRole): string | undefined {
  if (role === 'observations' && readingsKind(draft) === 'synthetic') return 'the simulated ones'
  if (role !== 'mesh' && role !== 'outline') return asText(valueAt(draft, filePathOf(role)))
  if (bodyKind(draft) in SHAPES) return 'the built-in shape'
  return asText(valueAt(draft, filePathOf('mesh')) ?? valueAt(draft, filePathOf('outline')))
}

export const describeDropped = (added: Intake['added'], before: Draft): string =>
  partsOf(added)
    .map(([role, name]) => {
      const former = formerPart(before, role)
      if (former === name) return `The problem has ${name} as its ${NOUNS[role]} already.`
      return `Took ${name} as the ${NOUNS[role]}${former ? `, in place of ${former}` : ''}.`
    })
    .join(' ')
