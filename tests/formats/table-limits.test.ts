import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { readObservations } from '../../src/core/formats/tables/readings/observations.ts'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { unpackProject } from '../../src/host/studio/project/archive.ts'
import { sha256 } from '../../src/host/studio/project/content.ts'
import { bytes, refusal } from './support.ts'

test.each([
  // Memory that is never touched costs nothing.
  [() => new Uint8Array(500e6 + 1), /500,000,001 bytes, and the limit is 500,000,000. Keep fewer/],
  [() => bytes('1\n'.repeat(10e6 + 1)), /10,000,001 rows, and the limit is 10,000,000. Average/],
  [() => bytes(`x,y,value\n${'1,'.repeat(16_384)}1`), /line 2: .* 16,385 columns, and the limit is 16,384/],
  [() => bytes(`x,y,value\n${'1'.repeat(2e6)}`), /line 2: .* 2,000,000 characters in one line/],
])('table %# is past a limit', (content, message) => {
  expect(refusal(() => readObservations(content(), 'o', { dimension: 2, sigma: 1 })).message).toMatch(message)
})

test.each([
  [() => new Uint8Array(11e6), /11 MB, and the limit for a problem file is 10 MB/],
  [() => bytes(`{\n"a":${'['.repeat(1e6)}`), /line 2, column 36: .* the limit is 32 levels/],
  [() => bytes('{"a":[}'.repeat(8)), /line 1, column 7: This is not valid JSON/],
])('problem file %# is past a limit', (content, message) => {
  expect(refusal(() => parseProblemFile(content(), 'p')).message).toMatch(message)
})

test('a project is past a limit', () => {
  const manifest = bytes(`{"format":"misfit-project","draft":{"a":${'['.repeat(1e5)}${']'.repeat(1e5)}}}`)
  const archive = Buffer.from(
    zipSync({ 'project.json': manifest, 'project.json.sha256': bytes(sha256(manifest)) }),
  )
  expect(refusal(() => unpackProject(archive, 'p')).message).toMatch(/nested too deeply/)
  const declaredSizeAt = archive.indexOf('PK\x01\x02') + 24
  archive.writeUInt32LE(3e9, declaredSizeAt)
  expect(refusal(() => unpackProject(archive, 'p')).message).toMatch(/more than 2000 MB/)
})
