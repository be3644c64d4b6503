import { computed, proxyRefs, ref, shallowRef, watch } from 'vue'
import { InputError } from '../../../core/base/errors.ts'
import type { Draft } from '../../../host/studio/api.ts'
import { vocabularyOf } from '../../vocabulary.ts'
import { bodyFacts, type BodyFacts } from './body-facts.ts'
import { boundaryRows, geometryOf } from './boundaries.ts'
import { bodyKind, readingsKind, startSetup } from './choices.ts'
import { isLossOpen, ratePerFace, requireWholeLoss } from './faces.ts'
import {
  issuesOfError,
  plainFaults,
  stepOf,
  warningsAt,
  withFindings,
  type Issue,
  type StepId,
} from './issues.ts'
import { asText, isSame, isWithin, valueAt, type Path } from './paths.ts'
import { usePreviews, type PreviewApi } from './previews.ts'
import { set, withSuggestions, type Change } from './setup.ts'
import type { SketchChoice } from './solver.ts'

/** `waiting` cannot be checked until another step is mended. */
export type StepStatus = 'fine' | 'warning' | 'fault' | 'checking' | 'waiting'

const NOT_THE_USERS_BOUNDARIES =
  'These conditions are only a suggestion. Set those under which the readings were taken.'

const LOSS_NOT_STATED =
  'Say what passes through the faces of this 2D body, or that nothing does. A loss that is left out is taken for conductivity.'

/** The wizard of one project. It lives in the current effect scope. */
export function createWizard(api: PreviewApi, opened: Draft) {
  const setup = shallowRef(withSuggestions(startSetup(opened), {}))
  const draft = computed(() => setup.value.draft)
  const step = ref<StepId>('body')
  /** Nothing is computed for a whole problem until its set-up is looked at. */
  const hasBeenShown = ref(false)
  const edits = ref(0)

  const previews = usePreviews(api, setup, {
    any: () => hasBeenShown.value,
    samples: () => step.value === 'prior',
  })
  const { body, table, fit, state, measurements, prior, check } = previews
  const facts = computed(() => body.lastGood && bodyFacts(body.lastGood.value))
  const boundaries = computed(() => boundaryRows(draft.value, body.lastGood))
  const asksForLoss = computed(() => isLossOpen(setup.value, facts.value?.mesh.dimension))
  const selectedBoundary = ref<string>()
  /** The last table, if the draft has not changed these keys of its readings since. */
  function tableWithSame(...keys: string[]) {
    const partsOf = (own: unknown) =>
      keys.map((key) => valueAt(own, ['observations', key])).map((part) => asText(part) ?? !!part)
    return isSame(partsOf(table.lastGood?.input), partsOf(draft.value)) ? table.lastGood?.value : undefined
  }
  const shownTable = computed(() => tableWithSame('file', 'sheet', 'matrix'))

  function suggest(next = setup.value, fittedMean?: number): void {
    const asked = body.lastGood?.input
    const isThisBody = next.hasBorrowedBoundaries
      ? isSame(asked, geometryOf(next.draft))
      : isSame(asked?.mesh, next.draft.mesh)
    setup.value = withSuggestions(next, { body: isThisBody ? facts.value : undefined, fittedMean })
  }
  watch([facts, () => fit.current], () => suggest(setup.value, fit.current), { flush: 'sync' })

  function change(apply: Change): void {
    suggest(requireWholeLoss(apply(setup.value)))
    suggest(setup.value, fit.current)
    edits.value++
  }

  /** Meanwhile `facts` and the picture are those of the body before. */
  const isMeshing = computed(() => body.isPending && !isSame(body.lastGood?.input.mesh, draft.value.mesh))
  /** Changes that the user has asked for, and that wait for a mesh or a file. */
  const unfinished = new Set<Promise<void>>()

  function track(work: Promise<void>): Promise<void> {
    unfinished.add(work)
    return work.finally(() => unfinished.delete(work))
  }

  /** For whatever takes places or sizes from the body: acts at once, or else as soon as it is meshed. */
  async function actOnBody(act: (body?: BodyFacts) => void): Promise<void> {
    while (isMeshing.value) await body.hurry()
    act(facts.value)
  }
  const withBody = (act: (body?: BodyFacts) => void) => track(actOnBody(act))

  /** Waits until the draft holds all that the user asked for, and the values that follow have caught up. */
  async function settle(): Promise<void> {
    while (unfinished.size > 0) await Promise.allSettled(unfinished)
    const follows = () => setup.value.following.length > 0 || setup.value.hasBorrowedBoundaries
    while (follows() && (body.isPending || fit.isPending)) await (body.isPending ? body : fit).hurry()
  }

  const follows = (key: string) => setup.value.following.includes(key)

  function fitWarning(): Issue[] {
    const { error } = fit
    // Its other faults are those of other steps.
    if (!error || (error instanceof InputError && error.location.key !== 'prior.mean')) return []
    return issuesOfError(error, 'prior.mean', draft.value).map((issue) => ({ ...issue, isWarning: true }))
  }

  const issues = computed(() => {
    const failures = {
      mesh: body,
      'observations.file': table,
      boundaries: state,
      observations: measurements,
      prior,
      '': check,
    }
    const isGuessed =
      follows('boundaries') && readingsKind(draft.value) === 'file' && bodyKind(draft.value) !== 'file'
    const warningsOf = (own: { error?: Error; lastGood?: { value: { warnings: string[] } } }) =>
      own.error || body.error ? [] : (own.lastGood?.value.warnings ?? [])
    // What the body says of a boundary, the state says as a fault with its key.
    const meshWarnings = warningsOf(body).filter((text) => !text.startsWith('Boundary "'))
    const ofSteps = [
      ...plainFaults(draft.value, shownTable.value),
      ...Object.entries(failures).flatMap(([key, { error }]) => issuesOfError(error, key, draft.value)),
      ...warningsAt('mesh', meshWarnings),
      ...warningsAt('boundaries', [...warningsOf(state), ...(isGuessed ? [NOT_THE_USERS_BOUNDARIES] : [])]),
      // Simulated readings have just the loss that the problem has.
      ...warningsAt(
        'exchange',
        asksForLoss.value && readingsKind(draft.value) === 'file' ? [LOSS_NOT_STATED] : [],
      ),
      ...warningsAt('observations', warningsOf(measurements)),
      ...fitWarning(),
    ]
    return withFindings(ofSteps, check.current?.findings)
  })

  const CHECKS = {
    body: [body],
    boundaries: [body, state],
    measurements: [body, table, measurements],
    prior: [body, fit],
    method: [],
    review: [body, table, fit, state, measurements, check],
  }

  function statusOf(id: StepId): StepStatus {
    const own = issues.value.filter((issue) => id === 'review' || stepOf(issue) === id)
    if (own.some(({ isWarning }) => !isWarning)) return 'fault'
    // The state is not asked for until the mean is fitted.
    const awaited = id === 'boundaries' ? [...CHECKS[id], fit] : CHECKS[id]
    if (awaited.some(({ isPending }) => isPending)) return 'checking'
    if (own.length > 0) return 'warning'
    return CHECKS[id].some(({ error }) => error) ? 'waiting' : 'fine'
  }

  function showIssue(issue: Issue): void {
    step.value = stepOf(issue)
    const owner = boundaries.value.find(({ name }) => isWithin(issue.key, `boundaries.${name}`))
    if (owner) selectedBoundary.value = owner.name
  }

  return proxyRefs({
    ...previews,
    draft,
    step,
    hasBeenShown,
    /** Counts the user's own changes. */
    edits,
    facts,
    isMeshing,
    issues,
    words: computed(() => vocabularyOf(draft.value)),
    boundaries,
    asksForLoss,
    ratePerFace: computed(() => ratePerFace(setup.value)),
    /** Of the file that the draft names now. */
    shownTable,
    sheets: computed(() => tableWithSame('file')?.sheets),
    readingCount: computed(() =>
      measurements.error ? undefined : measurements.lastGood?.value.values.length,
    ),
    lastShape: computed(() => setup.value.lastShape),
    isChecking: computed(() => CHECKS.review.some(({ isPending }) => isPending)),
    selectedBoundary,
    /** Set while a click on the picture adds a face: to that boundary, or to a new one. */
    picking: shallowRef<{ boundary?: string }>(),
    shelvedSketch: shallowRef<SketchChoice>(),
    /** The keys that have a control on the page. */
    shownKeys: shallowRef<string[]>([]),
    get: (path: Path) => valueAt(draft.value, path),
    set: (path: Path, value: unknown) => change(set(path, value)),
    change,
    withBody,
    changeOnBody: (changeFor: (body?: BodyFacts) => Change) => withBody((own) => change(changeFor(own))),
    changeOnFile: (name: Promise<string>, changeFor: (name: string) => Change) =>
      track(name.then((own) => change(changeFor(own)))),
    follows,
    settle,
    statusOf,
    showIssue,
  })
}

export type Wizard = ReturnType<typeof createWizard>
