import { expect, test } from 'vitest'
import { safeStem } from '../../src/core/base/file-name.ts'
import { storeBytes } from '../../src/host/studio/project/content.ts'
import { addFile, firstUsableName } from '../../src/host/studio/project/free-name.ts'
import { bytes } from './support.ts'

test('makes a file name of any text', () => {
  expect(['../a/b: c?', ' . ', 'nul', 'Пластина τ.'].map(safeStem)).toEqual([
    'a b c',
    'Untitled',
    '_nul',
    'Пластина τ',
  ])
  expect(Buffer.byteLength(safeStem('𝜏'.repeat(500)))).toBeLessThan(250)
})

test.each([
  ['C:\\data\\run 1.2.CSV', 'run 1.2.CSV'],
  ['../../mesh.msh', 'mesh.msh'],
  ['12:30 "hot"?.xlsx', '12 30 hot.xlsx'],
  ['a\0\ud800\u202eb.csv', 'a b.csv'],
  ['داده\u200cها.csv', 'داده\u200cها.csv'],
  ['.hidden.csv. ', 'hidden.csv'],
  ['COM1.tar.gz', '_COM1.tar.gz'],
  ['readings', 'readings'],
  ['folder/..', 'Untitled'],
  [`${'a'.repeat(300)}.msh`, `${'a'.repeat(60)}.msh`],
  [`${'𝜏'.repeat(99)}.${'𝜏'.repeat(99)}`, '𝜏'.repeat(60)],
])('the file %j is kept as %j', (path, name) => {
  expect(firstUsableName(path, () => true)).toBe(name)
})

test('a file joins a project under the name of its twin, or one that is free', () => {
  const files = new Map()
  const add = (name, text) => addFile(files, name, storeBytes(bytes(text)))
  expect([add('a?.csv', '1'), add('a*.csv', '2'), add('a.csv', '1')]).toEqual(['a.csv', 'a-2.csv', 'a.csv'])
})
