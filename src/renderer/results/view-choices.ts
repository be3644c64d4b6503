import { defineStore } from 'pinia'
import { reactive, shallowReactive, toRefs, watch } from 'vue'
import { isGround } from '../../core/physics/kinds.ts'
import { useStudio } from '../app/studio-store.ts'
import type { TableSort } from '../components/DataTable.vue'
import type { Abscissa, Measure } from '../progress/convergence.ts'
import { defaultDisplay, groundDisplay } from '../views/display.ts'
import type { QuantityId } from './quantities.ts'
import type { Overlays } from './quantity-kind.ts'
import { DEFAULT_POSTERIOR_VIEW } from './uncertainty/posterior-view.ts'

export type Panel =
  'none' | 'convergence' | 'residuals' | 'regions' | 'spectrum' | 'calibration' | 'logs' | 'time'

const firstChoices = () => ({
  quantity: 'estimate' as QuantityId,
  isLog: false,
  overlays: {} as Overlays,
  display: defaultDisplay(),
  abscissa: 'pdeSolves' as Abscissa,
  /** Until the user chooses, the convergence is shown while a run is in progress. */
  panel: undefined as Panel | undefined,
  posterior: reactive({ ...DEFAULT_POSTERIOR_VIEW }),
  listsUncertainty: false,
  /** As in `Sources`. */
  date: 0,
  spot: undefined as number[] | undefined,
  /** Until the user chooses, the latest runs are compared. */
  comparedIds: undefined as string[] | undefined,
  comparedMeasure: 'tau' as Measure,
  comparesTruth: true,
  sort: undefined as TableSort | undefined,
})

/** How the user looks at runs. It outlasts a change of run or of page, and ends with the project. */
export const useViewChoices = defineStore('view-choices', () => {
  const studio = useStudio()
  const choices = shallowReactive(firstChoices())
  const projectId = () => studio.project?.id
  watch(projectId, () => Object.assign(choices, firstChoices()), { flush: 'sync' })
  // On a linear scale, the better conductors would leave the poorer ones one shade from the background.
  watch(
    [() => !!studio.selectedRun?.record?.problem.prior.inclusions, projectId],
    ([isSharp]) => (choices.isLog ||= isSharp),
    { immediate: true },
  )
  // Who thinks of the earth in Ω·m wants it drawn so.
  watch(
    [() => /Ω|ohm/i.test(String(studio.selectedRun?.record?.problem.prior.mean)), projectId],
    ([isInOhms]) => isInOhms && choices.quantity === 'estimate' && (choices.quantity = 'resistivity'),
    { immediate: true },
  )
  // The ground has no plain background that a volume could leave clear.
  watch(
    [() => isGround(studio.project?.draft), projectId],
    ([isOfGround]) => isOfGround && (choices.display = groundDisplay()),
    { immediate: true },
  )
  return toRefs(choices)
})
