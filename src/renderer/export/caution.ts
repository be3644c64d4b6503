// What an export says of the runs that it comes from, where they are not sound.
import { computed, inject, provide, type ComputedRef, type InjectionKey } from 'vue'
import { marksSvg, paperSvg } from '../../core/figures/fields/marks-svg.ts'
import { titleText } from '../../core/figures/fields/marks.ts'
import type { Figure } from '../../core/figures/figure.ts'
import { printable } from '../../core/figures/svg.ts'
import type { RunView } from '../../host/studio/api.ts'

export interface Caution {
  /** For the file's name, which every format has. */
  word: 'doubtful' | 'failed' | 'unfinished'
  /** One short line. */
  text: string
  reasons: string[]
}

const STAMP = { height: 18, baseline: 13, color: '#a3261b' }

/** Undefined if all are sound. */
export function cautionOf(runs: RunView[]): Caution | undefined {
  const wordOf = ({ record }: RunView) => record?.verdict ?? 'unfinished'
  const word = (['failed', 'unfinished', 'doubtful'] as const).find((bad) => runs.map(wordOf).includes(bad))
  if (!word) return undefined
  if (runs.length > 1) {
    const unsound = runs.filter((run) => wordOf(run) !== 'sound')
    const reasons = unsound.map((run) => `${run.label}: ${wordOf(run)}.`)
    return { word, text: `Not sound: ${unsound.length} of these ${runs.length} runs.`, reasons }
  }
  const { findings = [] } = runs[0].record ?? runs[0]
  const reasons = findings.filter(({ level }) => level !== 'note').map(({ message }) => message)
  return { word, text: `From ${word === 'unfinished' ? 'an' : 'a'} ${word} run: do not rely on it.`, reasons }
}

const CAUTION: InjectionKey<ComputedRef<Caution | undefined>> = Symbol('caution')

/** Every export within the calling component comes from these runs. */
export const exportsComeFrom = (runs: () => RunView[]): void =>
  provide(
    CAUTION,
    computed(() => cautionOf(runs())),
  )

export const useCaution = () => inject(CAUTION, () => computed(() => undefined), true)

/** With the caution in a line below it, on a sheet of the same size. */
export const stampedFigure = (figure: Figure, { text }: Caution): Figure => ({
  ...figure,
  async toSvg(size, pixelRatio) {
    const { width } = size
    const height = size.height - STAMP.height
    const stamp = titleText(text, width / 2, height + STAMP.baseline, width, STAMP.color)
    return paperSvg(size, (await figure.toSvg({ width, height }, pixelRatio)) + marksSvg([stamp]))
  },
})

export const commentedLatex = (latex: string, caution?: Caution): string =>
  (caution ? [caution.text, ...caution.reasons] : []).map((line) => `% ${printable(line)}\n`).join('') + latex
