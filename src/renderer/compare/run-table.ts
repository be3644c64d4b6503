import { formatCount, formatNumber } from '../../core/figures/format.ts'
import type { Cell, Column, TableData } from '../../core/figures/table.ts'
import { SKETCH_NAMES } from '../../core/inference/solver-names.ts'
import type { RunView } from '../../host/studio/api.ts'
import { marksOf, withMarks } from '../provenance/provenance.ts'
import { HINTS, settingsOf, sketchSizeOf } from '../results/run-facts.ts'
import { VERDICTS } from '../results/verdict.ts'

/** Names that tell the runs apart in a legend, and say which problem each one solves if they differ. */
export function distinctNames(chosen: RunView[]): string[] {
  const areUnlike = chosen.some(({ problemKey }) => problemKey !== chosen[0].problemKey)
  const names = chosen.map((run) =>
    withMarks(areUnlike ? `${run.problemMark}: ${run.label}` : run.label, run),
  )
  return names.map((name, index) => {
    const earlier = names.slice(0, index).filter((other) => other === name).length
    return earlier > 0 ? `${name} (${earlier + 1})` : name
  })
}

function outcomeOf({ status, record }: RunView): string {
  if (record?.stopReason === 'fitted') return 'At its target τ'
  if (record?.stopReason === 'unfitted') return 'Not fitted'
  if (record) return record.converged ? 'Converged' : 'Not converged'
  return status === 'queued' ? 'Waiting' : status[0].toUpperCase() + status.slice(1)
}

const percent = (share?: number) => (share === undefined ? undefined : 100 * share)
const tenths = (value: number) => (value < 1e4 ? value.toFixed(1) : formatNumber(value))
const thousandths = (value: number) => (value >= 0.01 && value < 100 ? value.toFixed(3) : formatNumber(value))

type RunColumn = Column & { of: (run: RunView) => Cell; isShown?: boolean }

export function runTable(runs: RunView[]): TableData {
  const all: RunColumn[] = [
    { label: 'Run', of: ({ label }) => label },
    {
      label: 'Problem',
      hint: 'Runs with different letters had different set-ups, so their figures are not alike.',
      of: ({ problemMark }) => problemMark,
      isShown: runs.some(({ problemMark }) => problemMark),
    },
    {
      label: 'Note',
      hint: 'Simulated readings are not measurements. A run is out of date once the set-up has changed.',
      of: (run) =>
        marksOf(run)
          .map(({ name }) => name)
          .join(', '),
      isShown: marksOf(...runs).length > 0,
    },
    {
      label: 'Verdict',
      hint: 'The worst of what the checks found. Each run’s results give the reasons.',
      of: ({ record }) => record && VERDICTS[record.verdict].name,
    },
    {
      label: 'Status',
      of: outcomeOf,
      isShown: runs.some(({ record }) => !record?.converged || record.stopReason === 'fitted'),
    },
    {
      label: 'Distribution',
      of: ({ settings: { sketch, whiten } }) =>
        sketch ? SKETCH_NAMES[sketch] + (whiten ? ', whitened' : '') : 'Full data',
    },
    {
      label: 'n',
      latex: '$n$',
      hint: HINTS.sketchSize,
      format: formatCount,
      of: sketchSizeOf,
    },
    { label: 'Seed', format: String, of: (run) => run.settings.sketch && settingsOf(run).seed },
    {
      label: 'PDE solves',
      hint: HINTS.pdeSolves,
      format: formatCount,
      of: ({ record }) => record?.pdeSolves,
    },
    { label: 'Time (s)', format: (seconds) => seconds.toFixed(2), of: ({ record }) => record?.seconds },
    {
      label: 'τ′',
      latex: "$\\tau'$",
      hint: HINTS.sketchTau,
      format: thousandths,
      of: ({ record }) => record?.sketch?.tau,
    },
    { label: 'τ', hint: HINTS.tau, format: thousandths, of: ({ record }) => record?.tau },
    {
      label: 'RMS (%)',
      hint: HINTS.rms,
      format: tenths,
      of: ({ record }) => record?.survey?.rmsPercent,
      isShown: runs.some(({ record }) => record?.survey),
    },
    {
      label: 'From full (%)',
      hint: HINTS.fullDistance,
      format: tenths,
      of: (run) => percent(run.fullDistance),
    },
    {
      label: 'From truth (%)',
      hint: HINTS.truthDistance,
      format: tenths,
      of: (run) => percent(run.truthDistance),
      isShown: runs.some(({ truthDistance }) => truthDistance !== undefined),
    },
  ]
  const columns = all.filter(({ isShown }) => isShown ?? true)
  return { columns, rows: runs.map((run) => ({ key: run.id, cells: columns.map(({ of }) => of(run)) })) }
}
