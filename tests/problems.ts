import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { drain } from '../src/core/base/generators.ts'
import { buildProblem } from '../src/core/definition/problem-builder.ts'
import { parseProblemFile } from '../src/core/definition/problem-file.ts'
import { invert } from '../src/core/inference/invert.ts'

const caseFile = (name, file) => fileURLToPath(new URL(`fixtures/cases/${name}/${file}`, import.meta.url))

export const expectedOf = (name) => JSON.parse(readFileSync(caseFile(name, 'expected.json'), 'utf8'))

export function caseProblem(name) {
  const read = (file) => readFileSync(caseFile(name, file))
  return buildProblem(parseProblemFile(read('problem.json'), 'problem.json'), 'problem.json', read)
}

/** From the keys of a problem file that names no other file. */
export function problemFrom(keys) {
  const bytes = new TextEncoder().encode(JSON.stringify({ version: 1, ...keys }))
  return buildProblem(parseProblemFile(bytes, 'problem.json'), 'problem.json', () => new Uint8Array())
}

/** A few dozen nodes, with every kind of boundary that the dimension has room for. */
export function smallProblem(dimension) {
  const mesh = [
    { shape: 'interval', resolution: 24 },
    { shape: 'rectangle', resolution: 6 },
    { shape: 'box', resolution: 3 },
  ][dimension - 1]
  return problemFrom({
    mesh,
    boundaries: {
      left: { value: 2 },
      right: { robin: 3, ambient: 1 },
      ...(dimension > 1 && { top: { flux: 1.5 } }),
    },
    source: 0.7,
    truth: { features: [{ kind: 'gaussian', center: Array(dimension).fill(0.4), width: 0.3 }] },
    observations: { synthetic: { sensors: { at: 'random', count: 150 }, noise: 0.01 } },
    prior: { mean: 0.2, std: 0.6, correlationLength: 0.5 },
  })
}

export const solved = (problem, settings?) => drain(invert(problem, settings))

export const normals = (random, length) => Float64Array.from({ length }, () => random.normal())
export const innerProduct = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0)

/** ‖actual − expected‖ / ‖expected − baseline‖ */
export function relativeError(actual, expected, baseline = 0) {
  const squared = (term) => Array.from(expected).reduce((sum, value, i) => sum + term(value, i) ** 2, 0)
  return Math.sqrt(squared((value, i) => actual[i] - value) / squared((value) => value - baseline))
}
