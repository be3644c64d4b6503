import { computed, ref, type Ref } from 'vue'
import { withValue } from '../../../core/base/edits.ts'
import { EQUATION_KEYS, MESH_KEYS } from '../../../core/definition/problem-keys.ts'
import { isGround, kindOf } from '../../../core/physics/kinds.ts'
import { inferredUnits } from '../../../core/units/system.ts'
import type { Draft, StudioApi } from '../../../host/studio/api.ts'
import { systemOf } from '../../vocabulary.ts'
import { geometryOf } from './boundaries.ts'
import { readingsKind } from './choices.ts'
import { layersInUse, OUTLINE } from './drawing.ts'
import { lacksNoise } from './issues.ts'
import { asRecord, asText, valueAt } from './paths.ts'
import { usePreview } from './preview.ts'
import type { Setup } from './setup.ts'
import { shapingOf } from './shaping.ts'
import { needsFit, priorMean, typicalOf } from './suggestions.ts'
import { INCLUSIONS } from './unknowns.ts'
import { isDriven, isUnplaced, lacksBody, unstatedParts } from './unstated.ts'

export type PreviewApi = Pick<
  StudioApi,
  | 'previewBody'
  | 'previewDrawing'
  | 'previewState'
  | 'previewTable'
  | 'previewMeasurements'
  | 'previewSurvey'
  | 'fitPriorMean'
  | 'previewPrior'
  | 'checkDraft'
>

const MEAN = ['prior', 'mean']
const PHYSICS: (keyof Draft)[] = [...MESH_KEYS, ...EQUATION_KEYS]

/** Each is given only the keys that it needs, and waits for those whose answers will change them. */
export function usePreviews(
  api: PreviewApi,
  setup: Ref<Setup>,
  wants: { any(): boolean; samples(): boolean },
) {
  const draft = computed(() => setup.value.draft)
  const sampleSeed = ref(1)
  /** With all that decides its units, which any key of the whole may name. */
  function withUnits(...keys: (keyof Draft)[]): Draft {
    const system = systemOf(draft.value, body.lastGood?.value)
    return {
      ...Object.fromEntries(keys.map((key) => [key, draft.value[key]])),
      units: { ...asRecord(draft.value.units), ...inferredUnits(system) },
      ...(system.isNamed && { discipline: system.discipline, thickness: draft.value.thickness ?? undefined }),
    }
  }
  const part = (...keys: (keyof Draft)[]): Draft => ({ ...shapingOf(draft.value), ...withUnits(...keys) })
  const when = <Input>(isWanted: unknown, input: Input) => (isWanted ? input : undefined)

  /** The ground has a preview of its own in place of those of the table, the state and the prior. */
  const isBody = () => !isGround(draft.value)

  const body = usePreview(
    () =>
      when(
        !lacksBody(draft.value) && (wants.any() || setup.value.following.length > 0),
        geometryOf(draft.value),
      ),
    (input) => api.previewBody(input),
  )
  const drawing = usePreview(
    () => {
      const outline = asText(valueAt(draft.value, OUTLINE))
      const isWanted = outline && (wants.any() || setup.value.following.length > 0)
      return when(isWanted, { mesh: { outline, layers: layersInUse(draft.value) } })
    },
    (input) => api.previewDrawing(input),
  )
  const table = usePreview(
    () => {
      const file = asText(valueAt(draft.value, ['observations', 'file']))
      const { sheet, matrix, columns } = asRecord(draft.value.observations)
      // Moving a picture's corners does not change its rows.
      const observations = { file, sheet, columns, matrix: matrix ? {} : undefined }
      return when((wants.any() || setup.value.isNewTable) && file && isBody(), {
        ...withUnits(...MESH_KEYS, 'units', 'discipline', 'experiments', 'electrodes'),
        observations,
      })
    },
    (input) => api.previewTable(input),
  )
  const hasFreeMean = () => valueAt(draft.value, MEAN) === 'auto'
  const fit = usePreview(
    () =>
      when(
        body.current &&
          isBody() &&
          unstatedParts(draft.value).length === 0 &&
          needsFit(draft.value) &&
          (hasFreeMean() || setup.value.following.includes('prior.mean')),
        part(...PHYSICS, 'observations', 'truth', 'units'),
      ),
    (input) => api.fitPriorMean(input),
  )

  const hasBody = () => wants.any() && body.current && isBody()
  /** Other readings are placed by the physics, and may place parts of it. */
  const hasSensors = () => !!kindOf(draft.value).placeSensors
  const hasMean = () => hasBody() && !fit.isPending
  /** Pictures of a free mean are drawn where the solver will start from. */
  const shownMean = () =>
    hasFreeMean()
      ? (priorMean(draft.value, fit.current) ?? Math.log(typicalOf(draft.value).conductivity))
      : valueAt(draft.value, MEAN)
  const state = usePreview(
    () => {
      const prior = { mean: shownMean() }
      return when(hasMean(), {
        ...part(...PHYSICS, ...(hasSensors() ? [] : ['observations' as const])),
        prior,
      })
    },
    (input) => api.previewState(input),
  )
  const measurements = usePreview(
    () => {
      if (readingsKind(draft.value) === 'synthetic')
        return when(hasBody() && isDriven(draft.value), part(...PHYSICS, 'observations', 'truth'))
      const input = part(
        ...(hasSensors() ? ([...MESH_KEYS, 'experiments'] as const) : PHYSICS),
        'observations',
        'truth',
        'units',
      )
      // The readings can be drawn before their noise is known.
      const drawable = lacksNoise(draft.value, table.current)
        ? withValue(input, ['observations', 'sigma'], 1)
        : input
      return when(hasBody() && !table.isPending && !isUnplaced(draft.value), drawable)
    },
    (input) => api.previewMeasurements(input),
  )
  const prior = usePreview(
    () =>
      when(hasMean() && wants.samples() && !valueAt(draft.value, INCLUSIONS), {
        ...withValue(part(...MESH_KEYS, 'prior'), MEAN, shownMean()),
        seed: sampleSeed.value,
      }),
    ({ seed, ...input }) => api.previewPrior(input, seed),
  )
  const hasGround = () => wants.any() && body.current && !isBody()
  const survey = usePreview(
    () => {
      const { mesh, refine, electrodes, observations, truth, logs } = draft.value
      return when(hasGround(), { mesh, refine, electrodes, observations, truth, logs })
    },
    (input) => api.previewSurvey(input),
  )
  const check = usePreview(
    () => when((hasMean() || hasGround()) && unstatedParts(draft.value).length === 0, draft.value),
    (input) => api.checkDraft(input),
  )

  return { body, drawing, table, fit, state, measurements, survey, prior, check, sampleSeed }
}
