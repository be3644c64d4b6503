// Small surveys over a uniform earth, as files.
import { Random } from '../../src/core/base/random.ts'
import { buildProblem } from '../../src/core/definition/problem-builder.ts'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { bytes } from '../formats/support.ts'

export const RESISTIVITY = 100
export const lineOf = (count) => Array.from({ length: count }, (_, k) => [2 * k, 0])

/** Over a half-space under z = 0. Electrodes count from 1. */
export function uniformReading(points, [a, b, m, n]) {
  function potential(source, reader) {
    const [[x, z], [u, w]] = [points[source - 1], points[reader - 1]]
    return (RESISTIVITY / (4 * Math.PI)) * (1 / Math.hypot(x - u, z - w) + 1 / Math.hypot(x - u, z + w))
  }
  return [a, b, m, n, potential(a, m) - potential(a, n) - potential(b, m) + potential(b, n)]
}

/** Rows of a, b, m, n and the resistance, by level and then along the line. */
export const dipoleDipole = (count, levels = 6) =>
  Array.from({ length: levels }, (_, k) => k + 1).flatMap((level) =>
    Array.from({ length: count - level - 2 }, (_, k) =>
      uniformReading(lineOf(count), [k + 1, k + 2, k + level + 2, k + level + 3]),
    ),
  )

export const swapped = ([a, b, m, n, r]) => [m, n, a, b, r]

export function noisy(rows, relative, absolute = 0, seed = 1) {
  const random = new Random(seed)
  return rows.map((row) => row.with(4, row[4] + (relative * Math.abs(row[4]) + absolute) * random.normal()))
}

export const unified = (points, rows, columns = 'r') =>
  [points.length, '# x z', ...points, rows.length, `# a b m n ${columns}`, ...rows]
    .map((line) => [line].flat().join(' '))
    .join('\n')

/** Of `unified`. */
export const lineNumber = (points, row) => points.length + 5 + row

/** The survey is `files['line.ohm']`. */
export function groundProblem(files, { mesh = {}, observations = {}, ...keys } = {}) {
  const written = {
    version: 1,
    mesh: { shape: 'ground', ...mesh },
    observations: 'synthetic' in observations ? observations : { file: 'line.ohm', ...observations },
    ...keys,
  }
  const definition = parseProblemFile(bytes(JSON.stringify(written)), 'p.json')
  return buildProblem(definition, 'p.json', (file) => bytes(files[file]))
}
