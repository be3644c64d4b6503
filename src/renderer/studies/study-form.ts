// A study's settings as the user types them, and in words.
import { formatCount, formatPercent } from '../../core/figures/format.ts'
import { HESSIAN_NAMES, OPTIMIZER_NAMES, SKETCH_NAMES } from '../../core/inference/solver-names.ts'
import { counted } from '../../core/study/present/presentation.ts'
import { studySettingsSchema, type StudySettings } from '../../core/study/settings.ts'
import type { FilledSettings, StudyPlan } from '../../core/study/studies.ts'
import { isDraw } from '../../core/study/study.ts'
import { parseSizes } from '../compare/comparison.ts'

/** A key that is present but undefined is a field that is empty or cannot be read. */
export type StudyForm = Omit<StudySettings, 'sizes'> & { sizes?: string }
export type FormFaults = Partial<Record<string, string>>

const MENDS: Record<keyof StudySettings, string> = {
  sketches: 'Tick at least one.',
  sizes: 'Give up to 100 whole numbers, such as 25, 100, 400.',
  seed: 'Give a whole number, 0 or more.',
  seeds: 'Give a whole number from 1 to 1000.',
  maxIterations: 'Give a whole number, 1 or more.',
  epsilon: 'Give a number above 0 and below 1.',
  failureRate: 'Give a number above 0 and below 1.',
  draws: 'Give a whole number from 10 to 100000.',
  whiten: 'Tick it or not.',
  optimizer: 'Choose one.',
  hessian: 'Choose one.',
}

export const formOf = (settings: FilledSettings): StudyForm => ({
  ...settings,
  sizes: settings.sizes.join(', '),
})

export function readForm({ sizes, ...others }: StudyForm): { settings: StudySettings; faults: FormFaults } {
  const settings: StudySettings = { ...others, ...(sizes !== undefined && { sizes: parseSizes(sizes) }) }
  const faulty = (Object.keys(settings) as (keyof StudySettings)[]).filter(
    (key) => !studySettingsSchema.shape[key].unwrap().safeParse(settings[key], { jitless: true }).success,
  )
  return { settings, faults: Object.fromEntries(faulty.map((key) => [key, MENDS[key]])) }
}

export function describeWork({ kind, settings, tasks }: StudyPlan): string {
  const sketched = tasks.filter(isDraw).length
  const parts = `one of the full data and ${formatCount(sketched)} sketched`
  if (kind === 'profile') return 'It solves no inversion: it only evaluates the cost along one line.'
  if (kind === 'spectrum')
    return `It solves no inversion, and finds ${formatCount(tasks.length)} spectra: ${parts}.`
  if (kind !== 'distortion')
    return `It solves the problem ${formatCount(tasks.length)} times: once with the full data and ${counted(sketched, 'time')} with a sketch.`
  const draws = (tasks.length - sketched - 1) * (settings.draws ?? 0)
  return `It solves the linearised problem ${formatCount(sketched + 1)} times, and draws ${formatCount(draws)} sketches.`
}

export function describeSettings(settings: FilledSettings): string {
  const {
    sketches,
    sizes,
    seed,
    seeds = 1,
    whiten,
    optimizer,
    hessian,
    maxIterations,
    epsilon,
    failureRate,
    draws,
  } = settings
  return [
    sketches.map((sketch) => SKETCH_NAMES[sketch]).join(', ') + (whiten ? ' (whitened)' : ''),
    `n = ${sizes.join(', ')}`,
    seeds > 1 ? `seeds ${seed} to ${seed + seeds - 1}` : `seed ${seed}`,
    epsilon && `ε = ${epsilon}`,
    failureRate && `failure rate ${formatPercent(failureRate)}`,
    draws && counted(draws, 'draw'),
    optimizer && OPTIMIZER_NAMES[optimizer],
    hessian && HESSIAN_NAMES[hessian],
    maxIterations && `at most ${counted(maxIterations, 'iteration')}`,
  ]
    .filter(Boolean)
    .join(' · ')
}
