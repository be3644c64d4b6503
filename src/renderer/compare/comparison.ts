import type { RunSettings } from '../../core/definition/problem-schema.ts'
import type { SketchKind } from '../../core/likelihood/sketch/kinds.ts'
import type { RunView } from '../../host/studio/api.ts'
import { onSharedScales, sceneOf, type Sources } from '../results/quantities.ts'
import type { Scene } from '../views/scene.ts'

export const MOST_COMPARED = 5
const USUALLY_COMPARED = 3

const isFull = ({ settings }: RunView): boolean => !settings.sketch

/** The latest finished runs of one problem, led by its full-data run. */
export function defaultChoice(runs: RunView[]): RunView[] {
  const done = runs.filter(({ status }) => status === 'done')
  const alike = done.filter(({ problemKey }) => problemKey === done.at(-1)?.problemKey)
  const full = alike.findLast((run) => isFull(run) && run.record?.converged)
  const others = alike.filter((run) => run !== full)
  return full ? [full, ...others.slice(1 - USUALLY_COMPARED)] : others.slice(-USUALLY_COMPARED)
}

/** Whether a converged full-data run of this problem exists, or is on its way. */
export const hasFullRun = (runs: RunView[], problemKey?: string): boolean =>
  runs.some(
    (run) =>
      run.problemKey === problemKey &&
      isFull(run) &&
      (run.record?.converged ?? (run.status === 'queued' || run.status === 'running')),
  )

/** Undefined unless the text is a list of positive whole numbers. "1,000" could be one or two, and is refused. */
export function parseSizes(text: string): number[] | undefined {
  const words = text.split(/[\s,;]+/).filter(Boolean)
  if (words.length === 0 || !words.every((word) => /^[1-9]\d{0,8}$/.test(word))) return undefined
  return [...new Set(words.map(Number))]
}

export const sketchRuns = (
  base: RunSettings,
  kinds: SketchKind[],
  sizes: number[],
  seed?: number,
): RunSettings[] => kinds.flatMap((sketch) => sizes.map((size) => ({ ...base, sketch, size, seed })))

export interface FieldPanel {
  key: string
  title: string
  scene: Scene
  isTruth?: boolean
}

export interface Compared {
  id: string
  name: string
  problemKey: string
  sources: Sources
}

/** The estimates, then the truth of each problem. All in the same unit have one colour scale. */
export function fieldPanels(compared: Compared[], showsTruth: boolean): FieldPanel[] {
  const withTruth = compared.filter(({ sources }) => showsTruth && sources.truth)
  const isSame = (a?: Float64Array, b?: Float64Array) =>
    a?.length === b?.length && a?.every((value, i) => value === b?.[i])
  const truths = withTruth.filter(
    ({ sources }, index) =>
      !withTruth.slice(0, index).some((other) => isSame(other.sources.truth, sources.truth)),
  )
  const panels = [
    ...compared.map(({ id, name, sources }) => ({
      key: id,
      title: name,
      scene: sceneOf('estimate', sources),
    })),
    ...truths.map(({ name, problemKey, sources }) => ({
      key: `truth ${problemKey}`,
      title: truths.length > 1 ? `Truth of ${name}` : 'Truth',
      scene: sceneOf('truth', sources),
      isTruth: true,
    })),
  ]
  const scenes = onSharedScales(panels.map(({ scene }) => ({ ...scene, overlays: [] })))
  return panels.map((panel, index) => ({ ...panel, scene: scenes[index] }))
}
