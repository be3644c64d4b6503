// The user's words for each number of a problem that can be estimated.
import type { KeyPath } from '../../core/base/edits.ts'
import { AXES } from '../../core/mesh/axes.ts'
import { pointRateUnit, type Term, type Vocabulary } from '../vocabulary.ts'

/** The number times `scale` is in the term's unit. */
export type StatedTerm = Term & { scale?: number }

export interface Wording {
  words: Vocabulary
  dimension: number
  thickness?: number
}

const LOADS = ['flux', 'robin', 'ambient', 'value'] as const

const qualified = (term: StatedTerm, words: string): StatedTerm => ({
  ...term,
  label: `${term.label} ${words}`,
})

/** A key that has no words of its own goes by its path. */
export function statedTerm(path: KeyPath, wording: Wording): StatedTerm {
  const { words, dimension, thickness } = wording
  const [part, name, leaf] = path
  const load = LOADS.find((key) => key === leaf)
  if (part === 'experiments') return qualified(statedTerm(path.slice(2), wording), `in “${name}”`)
  if (part === 'boundaries' && load) return qualified(words[load], `at “${name}”`)
  if (part === 'source') return words.source
  if (part === 'pointSources')
    return {
      label: `Inflow of ${words.pointSource.label.toLowerCase()} ${Number(name) + 1}`,
      unit: pointRateUnit(words, dimension, thickness),
    }
  if (part === 'exchange' && name === 'ambient') return words.exchangeAmbient
  if (part === 'exchange')
    return words.faces && thickness
      ? { ...words.faces, scale: thickness / words.faces.count }
      : words.exchangeRate
  if (name === 'offset') return { label: 'Offset of the readings', unit: words.state.unit }
  if (name === 'gain') return { label: 'Gain of the readings', unit: '' }
  if (name === 'shift')
    return { label: `Shift of the readings along ${AXES[Number(leaf)]}`, unit: words.lengthUnit }
  return { label: path.join('.'), unit: '' }
}
