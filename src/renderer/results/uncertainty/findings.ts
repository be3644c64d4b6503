// The charts of a run's record, each with what it says.
import type { Chart } from '../../../core/figures/chart.ts'
import { formatCount, formatNumber, withUnit } from '../../../core/figures/format.ts'
import type { TableData } from '../../../core/figures/table.ts'
import type { Summary } from '../../../core/inference/result.ts'
import type { Vocabulary } from '../../vocabulary.ts'

export interface Finding {
  title: string
  text: string
  chart: Chart
  table: TableData
}

/** Smaller eigenvalues are of no weight, and would take over a logarithmic axis. */
const LEAST_EIGENVALUE = 1e-3
/** Of the log evidence: how far below its top the curve is followed. */
const EVIDENCE_DEPTH = 60

export function spectrumFinding({
  eigenvalues,
  uncertainty,
  nodes,
  observations,
}: Summary): Finding | undefined {
  if (!eigenvalues || !uncertainty) return undefined
  const { informedDirections: count, isResolved, data } = uncertainty
  const shown = eigenvalues.filter((value, index) => value >= LEAST_EIGENVALUE || index < 5)
  const ranks = shown.map((_, index) => index + 1)
  const readings = `${formatCount(observations)} readings${data === 'full' ? '' : ', as sketched,'}`
  const patterns = `${isResolved ? '' : 'at least '}${formatCount(count)} independent pattern${count === 1 ? '' : 's'}`
  return {
    title: count === 0 ? 'The readings say less than the prior' : `The readings determine ${patterns}`,
    text: `The ${readings} outweigh the prior in ${formatCount(count)} of the field’s ${formatCount(nodes)} directions: those with an eigenvalue above 1. In the rest, the estimate is mostly the prior.`,
    chart: {
      x: { label: 'Direction, best known first', isInteger: true },
      y: { label: 'Eigenvalue', isLog: true },
      series: [{ name: 'Eigenvalue', x: ranks, y: shown, style: 'line-points' }],
      levels: [{ y: 1, label: 'Prior' }],
    },
    table: {
      columns: [{ label: 'Direction', format: formatCount }, { label: 'Eigenvalue' }],
      rows: eigenvalues.map((value, index) => ({ key: String(index), cells: [index + 1, value] })),
    },
  }
}

export function calibrationFinding({ calibration }: Summary, words: Vocabulary): Finding | undefined {
  if (!calibration) return undefined
  const { rule, chose, sigma, std, curve } = calibration
  const labels = { sigma: withUnit('Noise σ', words.state.unit), std: 'Prior standard deviation' }
  const across = chose.std ? 'std' : 'sigma'
  const top = Math.max(...curve.map(({ logEvidence }) => logEvidence))
  const isMorozov = rule === 'morozov'
  const sorted = [...curve].sort((a, b) => a[across] - b[across])
  const isNear = (index: number) => sorted[index]?.logEvidence > top - EVIDENCE_DEPTH
  const shown = sorted.filter((_, index) => isMorozov || [index - 1, index, index + 1].some(isNear))
  const x = shown.map((point) => point[across])
  const y = shown.map(({ tau, logEvidence }) => (isMorozov ? tau : logEvidence - top))
  const chosen = [
    chose.sigma && `a noise of ${formatNumber(sigma)} ${words.state.unit}`.trim(),
    chose.std && `a prior standard deviation of ${formatNumber(std)}`,
  ]
  return {
    title: `This run chose ${chosen.filter(Boolean).join(' and ')}`,
    text: isMorozov
      ? 'By Morozov’s principle: the narrowest prior with which the readings are fitted to their noise, τ = 1.'
      : calibration.isAtLimit
        ? 'By the evidence, up to the largest that is allowed. Beyond it, errors that readings share would be taken for structure.'
        : 'By the evidence: with this choice the readings are most probable. A sharp peak means that they fix it well.',
    chart: {
      x: { label: labels[across], isLog: true },
      y: isMorozov ? { label: 'Misfit τ', isLog: true } : { label: 'Log evidence' },
      series: [
        { name: isMorozov ? 'Misfit τ' : 'Log evidence, from its top', x, y },
        {
          name: 'Chosen',
          x: [calibration[across]],
          y: [heightAt(x, y, calibration[across])],
          style: 'rings',
        },
      ],
      levels: isMorozov ? [{ y: 1, label: 'Noise level' }] : [],
    },
    table: {
      columns: [labels.sigma, labels.std, 'τ', 'Log evidence'].map((label) => ({ label })),
      rows: sorted.map((at, index) => ({
        key: String(index),
        cells: [at.sigma, at.std, at.tau, at.logEvidence],
      })),
    },
  }
}

/** Of a curve over an ascending, logarithmic axis. */
function heightAt(x: number[], y: number[], at: number): number {
  const next = x.findIndex((own) => own >= at)
  if (next <= 0) return y.at(next) ?? NaN
  return y[next] + ((y[next - 1] - y[next]) * Math.log(at / x[next])) / Math.log(x[next - 1] / x[next])
}
