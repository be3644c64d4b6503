import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { InputError } from '../../src/core/base/errors.ts'
import { chooseFile, chooseReadings } from '../../src/renderer/setup/model/choices.ts'
import { set } from '../../src/renderer/setup/model/setup.ts'
import { vocabularyOf } from '../../src/renderer/vocabulary.ts'
import { errorInAppWords, inAppWords } from '../../src/renderer/wording/messages.ts'
import { projectInAppWords } from '../../src/renderer/wording/state.ts'
import { factsOf, openTrial } from './support.ts'

const words = vocabularyOf({})
const KEY_OR_FLAG =
  /\b(?:units|mesh|exchange|electrodes|observations|baseline|truth|prior|solver)\.[a-z]|"\w+": |--[a-z]|\bmisfit solve\b/
/** What only the author of a problem file or of a model can be told. */
const NOT_FOR_THE_APP = /problem-(?:json|issues)|own-|keys\.ts|selectors|generated/

/** The sentences in a source file, but for the descriptions of its schemas. */
function sentencesOf(path) {
  const texts = []
  function visit(node) {
    if (ts.isCallExpression(node) && /^(?:describe|meta)$/.test(node.expression.name?.text)) return
    if (ts.isStringLiteralLike(node)) texts.push(node.text)
    if (ts.isTemplateExpression(node))
      texts.push(
        [node.head, ...node.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join('7'),
      )
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest))
  return texts.filter((text) => /\w \w+ \w/.test(text))
}

test('no message of the core reaches the app with a key or a flag in it', () => {
  const sentences = ['definition', 'inference', 'physics', 'formats/tables', 'formats/surveys', 'mesh/ground']
    .map((folder) => join('src/core', folder))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => join(folder, name)))
    .filter((path) => path.endsWith('.ts') && !NOT_FOR_THE_APP.test(path))
    .flatMap(sentencesOf)
  const withKeys = (texts) => texts.filter((text) => KEY_OR_FLAG.test(text))
  expect(withKeys(sentences).length).toBeGreaterThan(5)
  // A new one needs a field in wording/field-names.ts, or a phrase in wording/messages.ts.
  expect(withKeys(sentences.map((text) => inAppWords(text, words)))).toEqual([])
})

test('a user’s own text is left as it is', () => {
  const text = 'The column "prior.mean" of prior.csv and of data/mesh.size is not in mesh.msh or sigma.txt.'
  expect(inAppWords(text, words)).toBe(text)
})

test('an error names its field, unless it lies in a problem file', () => {
  const at = (location) => new InputError('It is too small.', 'Raise it.', location)
  const key = 'prior.correlationLength'
  expect(errorInAppWords(at({ key }), words)).toBe('Size of features: It is too small. Raise it.')
  expect(errorInAppWords(at({ key, file: 'p.json' }), words)).toContain(key)
})

test('the findings of a run name fields', () => {
  const findings = [{ message: 'Check observations.sigma.', mend: { label: 'Raise prior.std' } }]
  const runs = [{ record: { problem: {}, findings } }]
  expect(projectInAppWords({ draft: {}, runs, studies: [] }).runs[0].record.findings).toEqual([
    { message: 'Check “Typical error”.', mend: { label: 'Raise “Could vary by a factor of”' } },
  ])
})

test('the review shows a noise that is a percentage', async () => {
  const { wizard, edit, addFile } = openTrial()
  await edit()
  expect(factsOf(wizard).Noise).toMatch(/^0.3 % of the largest reading/)
  const file = addFile('readings.csv', 'x,y,value\n0.1,0.5,96\n0.9,0.5,64\n')
  await edit(chooseReadings('file'), chooseFile('observations', file))
  expect(factsOf(wizard).Noise).toBe('Not set')
  await edit(set(['observations', 'relativeSigma'], 0.02))
  expect(factsOf(wizard).Noise).toBe('2 % of each reading')
  await edit(set(['observations', 'sigma'], 0.1))
  expect(factsOf(wizard).Noise).toBe('0.1 °C, plus 2 % of each reading')
})
