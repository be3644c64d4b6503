// What a run or a study was made from, against what is set up now.
import { differencesBetween, type Difference } from '../../core/base/differences.ts'
import { withGroundDefaults } from '../../core/definition/ground/defaults.ts'
import { isSimulated } from '../../core/definition/problem-file.ts'
import type { ProblemKey } from '../../core/definition/problem-keys.ts'
import { problemSchema, type ProblemDefinition } from '../../core/definition/problem-schema.ts'
import type { Draft, Provenance } from './api.ts'
import { keysOf } from './draft.ts'
import type { ProjectFiles } from './project/content.ts'

/** Runs of one problem are meant to differ in their solver. */
const IGNORED = ['$schema', 'version', 'name', 'description', 'photo', 'logs', 'solver']
const COMPARED = (Object.keys(problemSchema.shape) as ProblemKey[]).filter((key) => !IGNORED.includes(key))
/** Every state carries the differences, so a long list is sent as an empty one. */
const MOST_CHARACTERS = 300

const known = new WeakMap<ProblemDefinition, { draft: Draft; provenance: Provenance }>()

const brief = (value: unknown): unknown => (JSON.stringify(value ?? 0).length > MOST_CHARACTERS ? [] : value)

function differencesAt(key: ProblemKey, problem: Draft, draft: Draft): Difference[] {
  const parsed = problemSchema.shape[key].safeParse(draft[key], { jitless: true })
  const usual = key === 'discipline' ? 'heat' : undefined
  const [was, now] = [problem[key] ?? usual, (parsed.success ? parsed.data : draft[key]) ?? usual]
  const [kindBefore, kindNow] = [was, now].map((part) => {
    const keys = keysOf(part)
    return key === 'mesh'
      ? (keys.shape ?? ('outline' in keys && typeof keys.outline))
      : ['observations', 'truth'].includes(key) && 'file' in keys
  })
  // The keys of one kind of body or of readings cannot be matched with another's.
  if (kindBefore !== kindNow) return [{ path: [key], was, now }]
  const all = differencesBetween(was, now, [key])
  // A part with a fault has not had its defaults filled in.
  const stated = all.filter(({ now }) => parsed.success || now !== undefined)
  return stated.length > 0 ? stated : all
}

/** A file goes by its contents, and not by its name. */
export function provenanceOf(problem: ProblemDefinition, draft: Draft, files: ProjectFiles): Provenance {
  const earlier = known.get(problem)
  if (earlier?.draft === draft) return earlier.provenance
  const isSameFile = ({ path, was, now }: Difference) => {
    const [before, after] = [was, now].map((name) => files.get(String(name))?.sha256)
    return /(?:file|outline)$/i.test(String(path.at(-1))) && !!before && before === after
  }
  const differences = COMPARED.flatMap((key) => differencesAt(key, problem, withGroundDefaults(draft)))
    .filter((difference) => !isSameFile(difference))
    .map(({ path, was, now }) => ({ path, was: brief(was), now: brief(now) }))
  const provenance = { isSimulated: isSimulated(problem), differences }
  known.set(problem, { draft, provenance })
  return provenance
}
