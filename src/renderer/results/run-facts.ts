import { traitsOfDraft } from '../../core/definition/draft-traits.ts'
import { formatCount, formatNumber, formatPercent, formatSeconds } from '../../core/figures/format.ts'
import { whyNot } from '../../core/inference/capabilities.ts'
import type { SolverSettings } from '../../core/inference/settings.ts'
import { SKETCH_NAMES } from '../../core/inference/solver-names.ts'
import type { RunView } from '../../host/studio/api.ts'
import { rmsMisfitOf } from './ground/pseudosections.ts'
import type { Sources } from './quantity-kind.ts'
import { VERDICTS } from './verdict.ts'

export const HINTS = {
  tau: 'The mean squared misfit of all the readings, in units of their noise. Near 1 is a good fit.',
  chiSquared:
    'The same misfit, by the noise that was stated or assumed, and not by the one that the run found.',
  rms: 'The root mean square of prediction minus reading, in per cent of each reading.',
  sketchTau: 'The same misfit, as the sketch sees it.',
  sketchSize: 'The size of the sketch; for an automatic one, the size that it reached.',
  pdeSolves: 'How often the physical model was solved: the measure of work.',
  fullDistance: 'How far the log conductivity is from that of the full-data run.',
  truthDistance:
    'How far the log conductivity is from the truth: 0 % is exact, and 100 % is no better than the prior.',
}

export const isActive = ({ status }: RunView): boolean => status === 'queued' || status === 'running'

/** Whether it has ended, with a problem whose posterior can be found. */
export const hasPosterior = ({ record }: RunView): boolean =>
  !!record && !whyNot('uncertainty', traitsOfDraft(record.problem))

/** With the defaults filled in, once the run is done. */
export const settingsOf = (run: RunView): SolverSettings => run.record?.solver ?? run.settings

/** The rows that the sketch has reached, or else was asked for. */
export const sketchSizeOf = (run: RunView): SolverSettings['size'] =>
  run.record?.sketch?.size ?? run.history.at(-1)?.sketchSize ?? settingsOf(run).size

function describeSize(size: SolverSettings['size'], reached: SolverSettings['size']): string | undefined {
  if (size !== 'auto') return size ? `n = ${formatCount(size)}` : undefined
  return typeof reached === 'number' ? `grown to n = ${formatCount(reached)}` : 'automatic size'
}

export function describeMethod(settings: SolverSettings, reachedSize?: SolverSettings['size']): string {
  const { sketch, size, whiten, seed = 1, optimizer, targetTau, uncertainty } = settings
  const data = sketch
    ? [
        `${SKETCH_NAMES[sketch]} sketch`,
        whiten && 'whitened',
        describeSize(size, reachedSize),
        `seed ${seed}`,
      ]
    : ['Full data']
  return [
    ...data,
    targetTau && `to τ = ${formatNumber(targetTau)}`,
    optimizer === 'trust-region' && 'trust region',
    uncertainty && 'with uncertainty',
  ]
    .filter(Boolean)
    .join(', ')
}

export function describeStatus(run: RunView, activity?: string): string {
  const latest = run.record ?? run.history.at(-1)
  if (run.status === 'queued') return 'Waiting'
  if (run.status === 'failed') return 'Failed'
  if (run.status === 'cancelled') return 'Cancelled'
  if (activity) return activity
  if (!latest) return 'Starting'
  const fit = `τ = ${formatNumber(latest.tau)}`
  return run.record
    ? `${fit} · ${VERDICTS[run.record.verdict].name}`
    : `${fit} · iteration ${run.history.length - 1}`
}

export interface Fact {
  label: string
  value: string
  hint?: string
}

/** So far, for a run in progress. */
export function keyFigures(run: RunView, sources?: Sources): Fact[] {
  const last = run.history.at(-1)
  const latest = run.record ?? last
  const [isGround, noiseFactor] = [sources?.words.isGround, run.record?.calibration?.noiseFactor ?? 1]
  const fact = (
    label: string,
    value: number | undefined,
    format: (value: number) => string,
    hint?: string,
  ) => (value === undefined ? [] : [{ label, value: format(value), hint }])
  return [
    ...fact(
      isGround && noiseFactor === 1 ? 'Misfit τ = χ²' : 'Misfit τ',
      latest?.tau,
      formatNumber,
      HINTS.tau,
    ),
    ...fact(
      'χ²',
      isGround && noiseFactor !== 1 ? latest && latest.tau * noiseFactor ** 2 : undefined,
      formatNumber,
      HINTS.chiSquared,
    ),
    ...fact('RMS misfit', sources && rmsMisfitOf(sources), formatPercent, HINTS.rms),
    ...fact('Sketch τ′', run.record?.sketch?.tau ?? last?.sketchTau, formatNumber, HINTS.sketchTau),
    ...fact(
      'Sketch size',
      run.settings.size === 'auto' ? (run.record?.sketch?.size ?? last?.sketchSize) : undefined,
      formatCount,
      HINTS.sketchSize,
    ),
    ...fact('Iterations', run.record?.newtonIterations ?? last?.iteration, formatCount),
    ...fact('PDE solves', latest?.pdeSolves, formatCount, HINTS.pdeSolves),
    ...fact('Time', latest?.seconds, formatSeconds),
    ...fact('From full', settingsOf(run).sketch && run.fullDistance, formatPercent, HINTS.fullDistance),
    ...fact('From truth', run.truthDistance, formatPercent, HINTS.truthDistance),
  ]
}
