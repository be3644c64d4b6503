import { computed } from 'vue'
import { counted } from '../../../core/base/wording.ts'
import type { SurveyGeometry } from '../../../core/figures/pseudosection/layout.ts'
import type { Pseudosection } from '../../../core/figures/pseudosection/pseudosection.ts'
import { showAdvice } from '../../app/toasts.ts'
import type { Wizard } from '../model/wizard.ts'
import {
  EXCLUDE_ELECTRODES,
  flagsOf,
  numbersAt,
  OMISSIONS,
  omissionsOf,
  reasonOf,
  toggleElectrode,
  toggleReadings,
  type Cleaned,
  type Omission,
} from './cleaning.ts'

const isSameList = (a: ArrayLike<number>, b: ArrayLike<number>): boolean =>
  a.length === b.length && Array.from(a).every((value, k) => value === b[k])

/** The open survey as it is cleaned, and the user's part in that. */
export function useCleaning(wizard: Wizard) {
  const cleaned = computed((): Cleaned | undefined => {
    const { cleaning, partners = [] } = wizard.shownSurvey ?? {}
    return cleaning && { cleaning, partners }
  })
  const omissions = computed(() =>
    cleaned.value ? omissionsOf(wizard.draft, cleaned.value) : new Map<number, Omission>(),
  )
  const leftOutElectrodes = computed(() => numbersAt(wizard.draft, EXCLUDE_ELECTRODES))

  /** It keeps its identity through the clicks, and so spares a new layout. */
  const survey = computed<SurveyGeometry | undefined>((old) => {
    const own = wizard.shownSurvey?.geometry
    return own && old && isSameList(own.points, old.points) && isSameList(own.electrodes, old.electrodes)
      ? old
      : own
  })

  const section = computed((): Pseudosection | undefined => {
    const values = wizard.shownSurvey?.apparentResistivities
    if (!survey.value || !values) return undefined
    if (!cleaned.value) return { survey: survey.value, values }
    const { cleaning } = cleaned.value
    return {
      survey: survey.value,
      values,
      lines: cleaning.lines,
      leftOut: new Map(
        [...omissions.value].map(([reading, why]) => [reading, reasonOf(cleaning, reading, why)]),
      ),
      flagged: flagsOf(wizard.draft, cleaned.value),
      leftOutElectrodes: new Set(leftOutElectrodes.value.map((electrode) => electrode - 1)),
    }
  })

  function pickReadings(readings: number[]): void {
    if (!cleaned.value) return
    const toggle = toggleReadings(wizard.draft, cleaned.value, readings)
    if ('change' in toggle)
      wizard.changeAs(
        `${toggle.isRemoval ? 'removing' : 'bringing back'} ${counted(toggle.count, 'reading')}`,
        toggle.change,
      )
    else if (toggle.obstacle === 'electrode')
      showAdvice('One of its electrodes is left out. Click that to bring its readings back.')
    else showAdvice(`This reading cannot be used: ${OMISSIONS[toggle.obstacle].toLowerCase()}.`)
  }

  /** From 1. */
  function pickElectrode(electrode: number): void {
    const verb = leftOutElectrodes.value.includes(electrode) ? 'bringing back' : 'leaving out'
    wizard.changeAs(`${verb} electrode ${electrode}`, toggleElectrode(electrode))
  }

  return { cleaned, omissions, leftOutElectrodes, section, pickReadings, pickElectrode }
}
