import { buildProblem } from '../../src/core/definition/problem-builder.ts'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { bytes } from './support.ts'

/** A plate from (0, 0) to (4, 2), unless `keys` give another mesh, with this as its file of readings. */
export function problemWith(content, observations = {}, keys = {}) {
  const definition = {
    version: 1,
    mesh: { shape: 'rectangle', size: [4, 2], resolution: 4 },
    boundaries: { left: { value: 20 } },
    observations: { file: 'o.csv', sigma: 0.1, ...observations },
    prior: { mean: 0, std: 1, correlationLength: 1 },
    ...keys,
  }
  const checked = parseProblemFile(bytes(JSON.stringify(definition)), 'p.json')
  return buildProblem(checked, 'p.json', () => (typeof content === 'string' ? bytes(content) : content))
}
