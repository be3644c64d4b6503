import { formatNumber } from '../../core/figures/format.ts'
import type { TableData } from '../../core/figures/table.ts'
import type { Summary } from '../../core/inference/result.ts'
import type { Vocabulary } from '../vocabulary.ts'

const REGION_PREFIX = 'conductivity.'

/** Undefined for a run that estimates no single numbers. */
export function estimateTable({ estimates }: Summary, { conductivity }: Vocabulary): TableData | undefined {
  if (!estimates) return undefined
  const format = (value: number) => formatNumber(value, 4)
  return {
    columns: [
      { label: 'Part' },
      { label: `${conductivity.label} (${conductivity.unit})`, hint: 'The most probable value.', format },
      {
        label: '±',
        hint: 'One standard deviation, if the model and the noise are as given.',
        format: (std) => formatNumber(std, 2),
      },
      { label: '95 % from', hint: 'The low end of the 95 % interval.', format },
      { label: '95 % to', hint: 'Its high end.', format },
    ],
    rows: Object.entries(estimates).map(([key, { value, std, interval }]) => ({
      key,
      cells: [
        key.startsWith(REGION_PREFIX) ? key.slice(REGION_PREFIX.length) : 'The whole body',
        value,
        std,
        ...interval,
      ],
    })),
  }
}
