// The choices of a problem of the ground that change more than one value.
import { safeNameParts } from '../../../core/base/file-name.ts'
import { hasSlopes } from '../../../core/priors/settings.ts'
import type { Draft, GroundFile } from '../../../host/studio/api.ts'
import { GROUND_PATHS, withGroundFiles } from '../../../host/studio/ground-files.ts'
import { roundedTo, type BodyFacts } from '../model/body-facts.ts'
import { chooseBody, chooseFile, GROUND } from '../model/choices.ts'
import { asList, asRecord, keyOf, valueAt, type Path } from '../model/paths.ts'
import { chain, set, type Change } from '../model/setup.ts'
import { stepOfKey, type StepId } from '../model/steps.ts'

export const INTERFACES = ['mesh', 'interfaces']

export const addGroundFiles = (files: GroundFile[]): Change =>
  chain(
    chooseBody(GROUND),
    ...files.map(
      ({ role, name }) => role === 'survey' && chain(chooseFile('observations', name), nameAfter(name)),
    ),
    (setup) => ({ ...setup, draft: withGroundFiles(setup.draft, files) }),
  )

export const stepOfGroundFiles = ([{ role }]: GroundFile[]): StepId =>
  stepOfKey(keyOf(GROUND_PATHS[role]), { mesh: { shape: GROUND } })

const nameAfter =
  (file: string): Change =>
  (setup) =>
    setup.draft.name ? setup : set(['name'], safeNameParts(file).stem)(setup)

/** An empty list loses its key. */
export const removeItem =
  (path: Path, index: number): Change =>
  (setup) =>
    set(asList(valueAt(setup.draft, path)).length > 1 ? [...path, index] : path, undefined)(setup)

export const moveEarlier =
  (path: Path, index: number): Change =>
  (setup) => {
    const items = asList(valueAt(setup.draft, path))
    return set(path, items.toSpliced(index - 1, 2, items[index], items[index - 1]))(setup)
  }

/** A level line across the section, under any that there are, for the user to move. */
export const addInterface =
  ({ min, max, sides }: BodyFacts): Change =>
  (setup) => {
    const { length } = asList(valueAt(setup.draft, INTERFACES))
    const z = roundedTo(min[1] + sides[1] / (length + 2.5), sides[1] / 20)
    const points = [Math.floor(min[0]), Math.ceil(max[0])].map((x) => [x, z])
    return set([...INTERFACES, length], { points })(setup)
  }

/** Undefined where a problem file asks for something else. */
export function sectionKind({ prior }: Draft): 'smooth' | 'blocky' | undefined {
  const {
    correlationLength,
    inclusions,
    kind = (correlationLength ?? inclusions) ? 'field' : 'smooth',
  } = asRecord(prior)
  return hasSlopes({ kind }) ? (kind as 'smooth' | 'blocky') : undefined
}

export const chooseSection =
  (kind: 'smooth' | 'blocky'): Change =>
  (setup) =>
    (sectionKind(setup.draft) ? set(['prior', 'kind'], kind) : set(['prior'], { kind }))(setup)
