import { computed, proxyRefs, ref, shallowRef, watch } from 'vue'
import { InputError } from '../../../core/base/errors.ts'
import { isGround } from '../../../core/physics/kinds.ts'
import type { Draft } from '../../../host/studio/api.ts'
import { vocabularyOf } from '../../vocabulary.ts'
import { bodyFacts, type BodyFacts } from './body-facts.ts'
import { boundaryRows, geometryOf } from './boundaries.ts'
import { bodyKind, isOwnBody, readingsKind, settleTable, startSetup } from './choices.ts'
import { DRAWING_UNIT, OUTLINE, settleDrawing } from './drawing.ts'
import { isLossOpen, requireWholeLoss } from './faces.ts'
import { issuesOfError, plainFaults, warningsAt, withFindings, type Issue } from './issues.ts'
import { asRecord, asText, isSame, isWithin, pathOf, valueAt, type Path } from './paths.ts'
import { usePreviews, type PreviewApi } from './previews.ts'
import { chain, set, withSuggestions, type Change, type Setup } from './setup.ts'
import { isSameBody } from './shaping.ts'
import type { SketchChoice } from './solver.ts'
import { keepMeanings } from './stated-units.ts'
import { stepName, stepOfKey, stepsOf, type StepId } from './steps.ts'
import { suggestion, type Knowledge } from './suggestions.ts'
import { isDriven, lacksBody, unstatedParts } from './unstated.ts'

/** `waiting` cannot be checked until another step is mended, and `unseen` holds only what the app suggested. */
export type StepStatus = 'fine' | 'warning' | 'fault' | 'checking' | 'waiting' | 'unstated' | 'unseen'

/** A change that the user made. Each call of `swap` takes it back, or makes it again. */
export interface Changed {
  before: Draft
  after: Draft
  step: StepId
  /** Of a change that is more than the edit of a field. */
  label?: string
  swap(): void
}

const NOT_THE_USERS_BOUNDARIES =
  'These conditions are only a suggestion. Set those under which the readings were taken.'

const LOSS_NOT_STATED =
  'Say what passes through the faces of this 2D body, or that nothing does. A loss that is left out is taken for conductivity.'

const POSITIONS = 'mesh.electrodes'
const POSITIONS_NOT_STATED =
  'The file only numbers its electrodes. Give a table of their positions, or their spacing.'

const READ_AS = ['file', 'sheet', 'matrix']

const UNIT_NOT_STATED = 'The file does not say its unit. Choose it.'

/** The wizard of one project. It lives in the current effect scope. */
export function createWizard(api: PreviewApi, opened: Draft, onChange?: (changed: Changed) => void) {
  const setup = shallowRef(withSuggestions(startSetup(opened), {}))
  const draft = computed(() => setup.value.draft)
  const steps = computed(() => stepsOf(draft.value))
  const wantedStep = ref<StepId>(isGround(opened) && !lacksBody(draft.value) ? 'measurements' : 'body')
  const step = computed({
    get: () => (steps.value.includes(wantedStep.value) ? wantedStep.value : 'body'),
    set: (next) => (wantedStep.value = next),
  })
  const stepOf = ({ key }: Issue) => stepOfKey(key, draft.value)
  /** Nothing is computed for a whole problem until its set-up is looked at. */
  const hasBeenShown = ref(false)
  const edits = ref(0)
  const unstated = computed((): Issue[] => [
    ...unstatedParts(draft.value),
    ...(asksForUnit.value ? [{ key: 'mesh.unit', text: UNIT_NOT_STATED, isUnstated: true }] : []),
  ])
  const unseen = ref<StepId[]>(opened.prior === undefined && !isGround(opened) ? ['prior', 'method'] : [])
  // The review shows them all.
  watch(step, (shown) => (unseen.value = unseen.value.filter((id) => id !== shown && shown !== 'review')), {
    flush: 'sync',
  })

  const previews = usePreviews(api, setup, {
    any: () => hasBeenShown.value,
    samples: () => step.value === 'prior',
  })
  const { body, drawing, table, fit, state, measurements, survey, prior, check } = previews
  const drawingOf = (own: Draft) =>
    drawing.lastGood?.input.mesh.outline === valueAt(own, OUTLINE) ? drawing.lastGood?.value : undefined
  const shownDrawing = computed(() => drawingOf(draft.value))
  const asksForUnit = computed(
    () =>
      !!setup.value.asksForUnit &&
      !!shownDrawing.value &&
      !(shownDrawing.value.unit ?? valueAt(draft.value, DRAWING_UNIT)),
  )
  const shownBody = computed(() =>
    lacksBody(draft.value) || isGround(body.lastGood?.input) !== isGround(draft.value)
      ? undefined
      : body.lastGood,
  )
  /** The lines of another file mean nothing in this one. */
  const shownSurvey = computed(() => {
    const filesOf = (own?: Draft) => [isGround(own), valueAt(own, ['observations', 'file'])]
    return isSame(filesOf(survey.lastGood?.input), filesOf(draft.value)) ? survey.lastGood?.value : undefined
  })
  const lacksPositions = computed(
    () =>
      isGround(draft.value) &&
      body.error instanceof InputError &&
      body.error.location.key === POSITIONS &&
      valueAt(draft.value, pathOf(POSITIONS)) === undefined,
  )
  const facts = computed(() => shownBody.value && bodyFacts(shownBody.value.value))
  const boundaries = computed(() => boundaryRows(draft.value, shownBody.value))
  /** A saved problem does not say whose its conditions are, but the example's are known by their numbers. */
  const holdsExample = computed(
    () =>
      draft.value.boundaries === opened.boundaries &&
      isDriven(draft.value) &&
      readingsKind(draft.value) === 'file' &&
      isSame(draft.value.boundaries, suggestion('boundaries', draft.value, { body: facts.value }, [])),
  )
  const asksForLoss = computed(() =>
    isLossOpen({ asksForLoss: holdsExample.value, ...setup.value }, facts.value?.mesh.dimension),
  )
  const words = computed(() => vocabularyOf(draft.value, facts.value))
  /** Simulated ones need the boundaries too. */
  const hasReadings = computed(() =>
    unstated.value.every(({ key }) => key === 'boundaries' && readingsKind(draft.value) === 'file'),
  )
  const selectedBoundary = ref<string>()
  /** The last table, if the draft has not changed these keys of its readings since. */
  function tableWithSame(keys: string[], current = draft.value) {
    const partsOf = (own: unknown) =>
      keys.map((key) => valueAt(own, ['observations', key])).map((part) => asText(part) ?? !!part)
    return isSame(partsOf(table.lastGood?.input), partsOf(current)) ? table.lastGood?.value : undefined
  }
  const shownTable = computed(() => tableWithSame(READ_AS))

  function knowledgeOf(next: Setup): Knowledge {
    const asked = body.lastGood?.input
    const isThisBody = next.hasBorrowedBoundaries
      ? isSame(asked, geometryOf(next.draft))
      : isSameBody(asked, next.draft)
    return {
      body: isThisBody ? facts.value : undefined,
      lastBody: facts.value,
      drawing: drawingOf(next.draft),
      table: tableWithSame(READ_AS, next.draft),
    }
  }

  function suggest(next = setup.value, fittedMean?: number): void {
    const known = { ...knowledgeOf(next), fittedMean }
    setup.value = withSuggestions(chain(settleDrawing(known), settleTable(known))(next), known)
  }
  watch(
    [facts, () => fit.current, () => drawing.lastGood, () => table.lastGood],
    () => suggest(setup.value, fit.current),
    { flush: 'sync' },
  )

  watch(
    () => setup.value.isNewDrawing,
    (isNew) => {
      if (isNew) return
      selectedBoundary.value = Object.keys(asRecord(draft.value.boundaries))[0]
      // A drawing that is opened with its readings, and says its unit, leaves nothing to do on the Body step.
      const isSettled = opened.observations && edits.value === 0 && !asksForUnit.value
      if (isSettled && step.value === 'body') step.value = 'boundaries'
    },
  )

  function adopt(next: Setup): void {
    suggest(next)
    suggest(setup.value, fit.current)
    edits.value++
  }

  /** Whether anything changed. */
  function changeAs(label: string | undefined, apply: Change): boolean {
    let other = setup.value
    const keep = keepMeanings(other, (own) => withSuggestions(own, knowledgeOf(own)), facts.value)
    adopt(requireWholeLoss(keep(apply(other))))
    if (isSame(other, setup.value)) return false
    const shownStep = step.value
    onChange?.({
      before: other.draft,
      after: draft.value,
      step: shownStep,
      label,
      swap() {
        const next = other
        other = setup.value
        adopt(next)
        step.value = shownStep
      },
    })
    return true
  }
  const change = (apply: Change): void => void changeAs(undefined, apply)

  /** Meanwhile `facts` and the picture are those of the body before. */
  const isMeshing = computed(() => body.isPending && !isSameBody(body.lastGood?.input, draft.value))
  /** Changes that the user has asked for, and that wait for a mesh or a file. */
  const unfinished = new Set<Promise<unknown>>()

  function track<Value>(work: Promise<Value>): Promise<Value> {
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
    await Promise.all([drawing.hurry(), setup.value.isNewTable && table.hurry()])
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
      observations: isGround(draft.value) ? survey : measurements,
      prior,
      '': check,
    }
    const isGuessed =
      (follows('boundaries') || holdsExample.value) &&
      readingsKind(draft.value) === 'file' &&
      !isOwnBody(bodyKind(draft.value))
    const warningsOf = (own: { error?: Error; lastGood?: { value: { warnings: string[] } } }) =>
      own.error || body.error || !shownBody.value ? [] : (own.lastGood?.value.warnings ?? [])
    // What the body says of a boundary, the state says as a fault with its key.
    const meshWarnings = warningsOf(body).filter((text) => !text.startsWith('Boundary "'))
    const warnings = (key: string, texts: string[]) => warningsAt(key, texts, words.value)
    const ofSteps = [
      ...unstated.value,
      ...(lacksPositions.value ? [{ key: POSITIONS, text: POSITIONS_NOT_STATED, isUnstated: true }] : []),
      ...plainFaults(draft.value, shownTable.value),
      ...Object.entries(failures).flatMap(([key, { error }]) => issuesOfError(error, key, draft.value)),
      ...warnings('mesh', meshWarnings),
      ...warnings('boundaries', [
        ...(isDriven(draft.value) && !isGround(draft.value) ? warningsOf(state) : []),
        ...(isGuessed ? [NOT_THE_USERS_BOUNDARIES] : []),
      ]),
      // Simulated readings have just the loss that the problem has.
      ...warnings(
        'exchange',
        asksForLoss.value && unstated.value.length === 0 && readingsKind(draft.value) === 'file'
          ? [LOSS_NOT_STATED]
          : [],
      ),
      ...warnings(
        'observations',
        hasReadings.value && !isGround(draft.value) ? warningsOf(measurements) : [],
      ),
      ...(shownSurvey.value ? warnings('observations', warningsOf(survey)) : []),
      ...warnings('logs', shownSurvey.value?.logFaults ?? []),
      ...fitWarning(),
    ]
    return withFindings(ofSteps, words.value, check.current?.findings)
  })

  const CHECKS = {
    body: [body],
    boundaries: [body, state],
    measurements: [body, table, measurements, survey],
    prior: [body, fit],
    method: [],
    review: [body, table, fit, state, measurements, survey, check],
  }

  function statusOf(id: StepId): StepStatus {
    const own = issues.value.filter((issue) => id === 'review' || stepOf(issue) === id)
    if (own.some(({ isWarning, isUnstated }) => !isWarning && !isUnstated)) return 'fault'
    if (own.some(({ isUnstated }) => isUnstated)) return 'unstated'
    if ((id !== 'body' || isGround(draft.value)) && lacksBody(draft.value)) return 'waiting'
    if (['prior', 'method'].includes(id) && unstated.value.length > 0) return 'waiting'
    if (id === 'measurements' && !hasReadings.value) return 'waiting'
    // The state is not asked for until the mean is fitted.
    const awaited = id === 'boundaries' ? [...CHECKS[id], fit] : CHECKS[id]
    if (awaited.some(({ isPending }) => isPending)) return 'checking'
    if (own.length > 0) return 'warning'
    if (CHECKS[id].some(({ error }) => error)) return 'waiting'
    return unseen.value.includes(id) && !isGround(draft.value) ? 'unseen' : 'fine'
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
    steps,
    stepOf,
    stepName: (id: StepId) => stepName(id, draft.value),
    hasBeenShown,
    /** Counts the user's own changes. */
    edits,
    facts,
    isMeshing,
    issues,
    unstated,
    hasReadings,
    words,
    boundaries,
    asksForLoss,
    asksForUnit,
    /** Of the file that the draft names now. */
    shownDrawing,
    /** Of the file that the draft names now. */
    shownTable,
    /** Of the file that the draft names now. */
    shownSurvey,
    lacksPositions,
    sheets: computed(() => tableWithSame(['file'])?.sheets),
    readingCount: computed(() =>
      isGround(draft.value)
        ? shownSurvey.value?.fitted
        : measurements.error || !hasReadings.value
          ? undefined
          : measurements.lastGood?.value.values.length,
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
    changeAs,
    /** Solving waits for such work. */
    track,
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
