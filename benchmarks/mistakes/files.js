import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

export const csv = (columns, rows) => `${[columns, ...rows].join('\n')}\n`

export const readingsText = ({ columns, rows }, values) =>
  csv(
    [...columns, 'value'],
    rows.map((row, i) => [...row, values[i]]),
  )

export function problemText(definition) {
  const observations = { file: 'readings.csv', ...definition.observations }
  return `${JSON.stringify({ version: 1, ...definition, observations }, null, 2)}\n`
}

/** The problem does not name truth.csv, so nothing in the solve can see it. */
export function writeProblem(folder, { stated, declared, readings, truth }) {
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'problem.json'), problemText(stated))
  if (declared) writeFileSync(join(folder, 'declared.json'), problemText(declared))
  writeFileSync(join(folder, 'readings.csv'), readings)
  writeFileSync(join(folder, 'truth.csv'), csv(['logConductivity'], truth))
}
