import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { InputError } from '../../src/core/base/errors.ts'
import { buildProblem } from '../../src/core/definition/problem-builder.ts'
import { parseProblemFile } from '../../src/core/definition/problem-file.ts'
import { problemJsonSchema } from '../../src/core/definition/problem-schema.ts'

const MINIMAL = {
  version: 1,
  mesh: { file: 'mesh.msh' },
  boundaries: { root: { flux: 1 }, exterior: { robin: 2 } },
  observations: { file: 'data.csv', sigma: 0.1 },
  prior: { std: 1, correlationLength: 0.5 },
}

const parseText = (text) => parseProblemFile(Buffer.from(text), 'p.json')
const parse = (changes) => parseText(JSON.stringify({ ...MINIMAL, ...changes }, null, 2))

describe('reading', () => {
  test('a byte-order mark and $schema are accepted, and defaults filled in', () => {
    const definition = parseText(`\uFEFF${JSON.stringify({ $schema: 'schema.json', ...MINIMAL })}`)
    expect(definition).toMatchObject({ source: 0, prior: { mean: 0 } })
  })

  test.each([
    ['{\n  "version": 1\n  "name": "a"\n}', /^p\.json, line 3, column 3: .*comma before/],
    ['{\r\n  "version": 1,\r\n}', /line 3, column 1: .*remove the comma/],
    ['{ "name": "C:\\data" }', /line 1, column 11: .*In a path/],
    ['{ // note\n}', /line 1, column 3: .*comment/],
    ['{ "a": { "b": 1,\n"b": 2 } }', /line 2, column 1: .*"b" is given twice/],
    ['', /not a problem file/],
    ['[]', /cannot be a list/],
    ['$MeshFormat', /not a problem file/],
    ['['.repeat(100_000), /nested too deeply/],
  ])('malformed text %# is placed and explained', (text, message) => {
    expect(() => parseText(text)).toThrow(message)
    expect(() => parseText(text)).toThrow(InputError)
  })

  test.each([
    [{ version: 2, novelty: true }, /line 2, version: .*version 2.*newer/],
    [{ version: undefined }, /version: This key is missing/],
    [{ prior: undefined, priors: {} }, /priors: .*Did you mean "prior"/],
    [{ sketch: 'gaussian' }, /Did you mean "solver\.sketch"/],
    [{ solver: { 'max-iterations': 3 } }, /Did you mean "maxIterations"/],
    [{ solver: { sketch: 'gauss' } }, /solver\.sketch: .*one of "gaussian"/],
    [{ solver: { size: 2.5 } }, /solver\.size: .*whole number/],
    [{ prior: { std: 1, correlation: 1 } }, /prior\.correlation: .*"correlationLength"/],
    [{ prior: { std: '1', correlationLength: 1 } }, /prior\.std: It cannot be "1"\. Give a number/],
    [{ prior: { ...MINIMAL.prior, xyzzy: 1 } }, /keys here are mean, .*std, .*correlationLength/],
    [{ mesh: undefined }, /mesh: This key is missing/],
    [{ mesh: 'mesh.msh' }, /mesh: .*"file".*"shape"/],
    [{ mesh: { shap: 'box' } }, /mesh: .*"file".*"shape"/],
    [{ mesh: { shape: 'box', sise: 1 } }, /mesh\.sise: .*"size"/],
    [{ mesh: { shape: 'box', resolution: [2, 2] } }, /mesh\.resolution: .*Make it 3/],
    [{ mesh: { shape: 'blob' } }, /mesh\.shape: .*"interval"/],
    [{ observations: { file: 'a.csv', sigma: -1 } }, /line 16, observations\.sigma: .*more than 0/],
    [{ observations: { file: 'a.csv', sigm: 1 } }, /observations\.sigm: .*"sigma"/],
    [{ observations: { sigma: 1 } }, /observations\.file: This key is missing/],
    [{ observations: { synthetic: 3 } }, /observations\.synthetic: .*an object/],
    [{ boundaries: { a: { flux: 1, value: 2 } } }, /boundaries\.a: .*exactly one/],
    [{ boundaries: { a: {} } }, /boundaries\.a: .*exactly one/],
    [{ boundaries: { a: { flux: 1, ambient: 2 } } }, /boundaries\.a\.ambient/],
    [{ boundaries: { a: { robin: -1 } } }, /boundaries\.a\.robin: .*at least 0/],
    [{ boundaries: { a: { robbin: 1 } } }, /Did you mean "robin"/],
  ])('%j is refused with its key and the mend', (changes, message) => {
    expect(() => parse(changes)).toThrow(message)
  })
})

describe('building from bytes', () => {
  const rod = (name) => readFileSync(`tests/fixtures/cases/rod/${name}`)
  const build = (changes, data = 'x,value\n0.5,1\n') =>
    buildProblem(parse(changes), 'p.json', (file) => (file === 'data.csv' ? Buffer.from(data) : rod(file)))

  test('each kind of boundary keeps its numbers, zero included', () => {
    const boundaries = { a: { flux: 3 }, b: { robin: 0 }, c: { robin: 2, ambient: 20 }, d: { value: 0 } }
    const built = Object.fromEntries(build({ boundaries }).boundaries)
    expect(built).toEqual({ ...boundaries, b: { robin: 0, ambient: 0 } })
  })

  test('a sigma column wins over the key, or stands in for it', () => {
    const withColumn = 'x,value,sigma\n0.5,1,0.3\n'
    const noKey = { observations: { file: 'data.csv' } }
    expect([...build({}).observations.sigma]).toEqual([0.1])
    expect([...build({}, withColumn).observations.sigma]).toEqual([0.3])
    expect([...build(noKey, withColumn).observations.sigma]).toEqual([0.3])
    expect(() => build(noKey)).toThrow(/sigma/)
  })

  test('a truth is read from a file', () => {
    const written = rod('truth.csv').toString().trim().split('\n').slice(1).map(Number)
    expect([...build({ truth: { file: 'truth.csv' } }).truth]).toEqual(written)
  })

  test('synthetic observations need a truth', () => {
    const { observations } = JSON.parse(readFileSync('resources/examples/rod/problem.json', 'utf8'))
    expect(() => build({ observations })).toThrow(/^p\.json, observations\.synthetic: .*"truth"/)
  })
})

test('the published JSON Schema is current (`npm run schema` rewrites it)', () => {
  expect(JSON.parse(readFileSync('resources/problem.schema.json', 'utf8'))).toEqual(problemJsonSchema())
})
