import type { RunSettings } from '../../../core/definition/problem-schema.ts'
import { formatCount, formatPercent } from '../../../core/figures/format.ts'
import { isLimitedByReadings, withDefaults } from '../../../core/inference/settings.ts'

/** The keys that mean nothing without a sketch. */
export const SKETCH_KEYS = ['sketch', 'size', 'seed', 'whiten'] as const
export type SketchChoice = Pick<RunSettings, (typeof SKETCH_KEYS)[number]>

export const FIRST_SKETCH: SketchChoice = { sketch: 'achlioptas' }
const LEAST = { size: 1, seed: 0, maxIterations: 1, encode: 1 }
const SMALL_SKETCH = 50

/** What the solver takes for each key that is left out. */
export const solverDefaults = (observations = Infinity) => withDefaults(FIRST_SKETCH, observations)

export function solverFaults(
  settings: RunSettings,
  observations = Infinity,
): Record<string, string | undefined> {
  const faults: Record<string, string> = {}
  if (isLimitedByReadings(settings) && Number(settings.size) > observations)
    faults.size = `Give at most ${formatCount(observations)}: one for each reading.`
  for (const [key, least] of Object.entries(LEAST)) {
    const value = settings[key as keyof typeof LEAST]
    if (typeof value === 'number' && !(Number.isSafeInteger(value) && value >= least))
      faults[key] = `Give a whole number of at least ${least}.`
  }
  return faults
}

export function sketchAdvice(
  settings: RunSettings,
  observations?: number,
): { isWarning: boolean; text: string } {
  const size = settings.size ?? solverDefaults(observations).size
  if (typeof size !== 'number')
    return {
      isWarning: false,
      text: 'The sketch grows until all the readings are fitted. Its result is still rougher than that of the full data.',
    }
  if (observations !== undefined && size >= observations) {
    const text = `This sketch is no smaller than the ${formatCount(observations)} readings, so it saves nothing. Use the full data.`
    return { isWarning: true, text }
  }
  const share = observations
    ? ` This one is ${formatPercent(size / observations)} of the size of the data.`
    : ''
  const text = `A sketch gives a rougher fit than the full data. A small one can fit the sketch but not the data: the result is judged against all the readings, and says so.${share}`
  return { isWarning: size < SMALL_SKETCH, text }
}
