import { ESLint } from 'eslint'
import { expect, test } from 'vitest'

const ORDER =
  'base linalg mesh formats fem physics parameters priors likelihood optimize inference definition figures study'
const UPWARD = /Imports point downwards/
const OUTSIDE = /nothing from outside/
const KIND = /only through src\/core\/physics\/kinds\.ts/

const eslint = new ESLint({ ruleFilter: ({ ruleId }) => ruleId.startsWith('no-restricted-') })

async function complaints(file, code) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `src/${file}` })
  return messages.map(({ message }) => message)
}
const importing = (file, path) => complaints(file, `import { a } from '${path}'`)
const one = (message) => [expect.stringMatching(message)]

test('of two folders only the later may import the other, so they cannot form a cycle', async () => {
  const folders = ORDER.split(' ')
  for (const [rank, folder] of folders.entries())
    for (const [otherRank, other] of folders.entries())
      expect(await importing(`core/${folder}/a.ts`, `../${other}/b.ts`), `${folder} to ${other}`).toEqual(
        otherRank > rank ? one(UPWARD) : [],
      )
})

test.each([
  `import '../fem/b.ts'`,
  `import type { A } from '../fem/b.ts'`,
  `import { type A } from '../fem/b.ts'`,
  `export { a } from '../fem/b.ts'`,
  `export type { A } from '../fem/b.ts'`,
  `export * from '../fem/b.ts'`,
  `export * as b from '../fem/b.ts'`,
  `await import('../fem/b.ts')`,
  `type A = import('../fem/b.ts').A`,
])('%s counts as an import', async (code) => {
  expect(await complaints('core/mesh/a.ts', code)).toEqual(one(UPWARD))
  expect(await complaints('core/fem/a.ts', code)).toEqual([])
})

test.each([
  ['core/mesh/shapes/round/a.ts', '../../../fem/b.ts', UPWARD],
  ['core/mesh/a.ts', '../fem', UPWARD],
  ['core/study/a.ts', '../unknown/b.ts', UPWARD],
  ['core/study/a.ts', '../loose.ts', UPWARD],
  ['core/mesh/a.ts', './../fem/b.ts', /shortest path/],
  ['core/mesh/a.ts', '../base/../fem/b.ts', /shortest path/],
  ['core/study/a.ts', '../../host/b.ts', OUTSIDE],
  ['core/study/present/a.ts', '../../../index.ts', OUTSIDE],
  ['core/base/a.ts', '../../../package.json', OUTSIDE],
  ['core/base/a.ts', 'misfit-studio', OUTSIDE],
  ['core/base/a.ts', 'node:fs', /point inwards/],
  ['core/base/a.ts', 'fs', /point inwards/],
  ['core/base/a.ts', 'vue', /point inwards/],
  ['core/physics/a.ts', './steady/b.ts', KIND],
  ['core/physics/loads/a.ts', '../steady/b.ts', KIND],
  ['core/physics/ground/a.ts', '../electrodes/b.ts', KIND],
  ['core/physics/ground/inner/a.ts', '../../electrodes/b.ts', KIND],
  ['core/physics/ground/kinds.ts', '../electrodes/b.ts', KIND],
  ['core/definition/a.ts', '../physics/brand-new/b.ts', KIND],
  ['core/physics/kinds.ts', '../priors/b.ts', UPWARD],
  ['host/studio/a.ts', '../../core/physics/steady/b.ts', KIND],
  ['index.ts', './core/physics/steady/b.ts', KIND],
])('%s may not import %s', async (file, path, message) => {
  expect(await importing(file, path)).toEqual(one(message))
})

test.each([
  ['core/formats/tables/a.ts', '../study/b.ts'],
  ['core/formats/a.ts', './util/b.ts'],
  ['core/formats/a.ts', 'fflate'],
  ['core/physics/kinds.ts', './steady/b.ts'],
  ['core/physics/a.ts', './loads/b.ts'],
  ['core/physics/steady/a.ts', './inner/b.ts'],
  ['core/physics/steady/inner/a.ts', '../b.ts'],
  ['core/physics/steady/a.ts', '../loads/b.ts'],
  ['core/physics/steady/a.ts', '../b.ts'],
  ['core/definition/a.ts', '../physics/kinds.ts'],
  ['host/a.ts', '../core/physics/loads/b.ts'],
  ['../tests/a.test.ts', '../src/core/physics/steady/b.ts'],
])('%s may import %s', async (file, path) => {
  expect(await importing(file, path)).toEqual([])
})

test('a component may not import a physics kind', async () => {
  const component = `<script setup lang="ts">import type { A } from '../core/physics/steady/b.ts'</script>`
  expect(await complaints('renderer/A.vue', component)).toEqual(one(KIND))
})

test('the core may not compute a path', async () => {
  expect(await complaints('core/base/a.ts', 'await import(`../${name}/b.ts`)')).toEqual(one(/plain string/))
})

test.each(['core/loose.ts', 'core/unknown/a.ts', 'core/mesh/a/b/c/d/e/f.ts'])(
  '%s has no place in the core',
  async (file) => {
    expect(await complaints(file, 'export const a = 1')).toEqual(one(/A file of the core lies/))
  },
)
