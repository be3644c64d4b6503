import { Zip, ZipDeflate, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { listEntries, unpackEntry } from '../../src/core/formats/zip.ts'
import { unpackProject } from '../../src/host/studio/project/archive.ts'
import { bytes, fixture, refusal } from './support.ts'

const DIRECTORY_ENTRY = 'PK\x01\x02'
const TEXT = Array.from({ length: 20_000 }, (_, row) => `${row},${Math.sin(row)}`).join('\n')

const damaged = (reason) => new Error(reason)
const piecesOf = (entry) => unpackEntry(entry, entry.name, damaged)
const unzip = (archive) =>
  Object.fromEntries(
    listEntries(archive, damaged).map((entry) => [entry.name, String(Buffer.concat([...piecesOf(entry)]))]),
  )

/** An archive whose directory lists its one entry many times. */
function repeating(content, times) {
  const archive = Buffer.from(zipSync({ a: bytes(content) }, { level: 0 }))
  const start = archive.indexOf(DIRECTORY_ENTRY)
  const listings = Array(times).fill(archive.subarray(start, -22))
  return Buffer.concat([archive.subarray(0, start), ...listings, archive.subarray(-22)])
}

test.each([0, 6] as const)('reads entries packed at level %i', (level) => {
  const archive = zipSync({ 'данные/a.csv': bytes(TEXT), empty: bytes('') }, { level })
  expect(unzip(archive)).toEqual({ 'данные/a.csv': TEXT, empty: '' })
})

test('reads an archive that was streamed, and has a comment', () => {
  const pieces = []
  const zip = new Zip((_, piece) => pieces.push(piece))
  const entry = new ZipDeflate('a')
  zip.add(entry)
  entry.push(bytes(TEXT), true)
  zip.end()
  const archive = Buffer.concat([...pieces, bytes('hello')])
  archive.writeUInt16LE(5, archive.length - 7)
  expect(unzip(archive)).toEqual({ a: TEXT })
})

test('stops unpacking soon after the declared size', () => {
  const [entry] = listEntries(zipSync({ a: bytes(TEXT) }), damaged)
  let size = 0
  expect(() => {
    for (const piece of piecesOf({ ...entry, size: 10 })) size += piece.length
  }).toThrow('a does not match its checksum')
  expect(size).toBeLessThan(TEXT.length / 10)
})

test('refuses an archive that is cut anywhere, even behind another that it stores', () => {
  const archive = zipSync({ inner: zipSync({ a: bytes('x') }), b: bytes('y') }, { level: 0 })
  for (let length = 0; length < archive.length; length++)
    expect(() => unzip(archive.subarray(0, length)), `${length} bytes`).toThrow('it is cut short')
})

test('refuses entries that share their bytes, or are too many', () => {
  expect(() => unzip(repeating(TEXT, 2))).toThrow('its parts overlap')
  expect(listEntries(repeating('', 65_535), damaged)).toHaveLength(65_535)
  expect(() => unzip(repeating('', 65_536))).toThrow('too many parts')
})

test('a damaged project is refused with the part at fault', () => {
  const archive = Buffer.from(fixture('projects/version-1.misfit'))
  const RESERVED_BLOCK_TYPE = 0b111
  listEntries(archive, damaged)[0].packed[0] = RESERVED_BLOCK_TYPE
  expect(refusal(() => unpackProject(archive, 'p')).message).toMatch(/project\.json cannot be unpacked/)
})
