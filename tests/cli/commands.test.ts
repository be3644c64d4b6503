import { readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { copyCase, fixture, readJson, scratch } from '../host/scratch.ts'
import { FILES } from '../instruments/files.ts'
import { expectRefusal, misfit } from './misfit.ts'

const readTable = (...path) =>
  readFileSync(join(...path), 'utf8')
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((line) => line.split(','))

/** A folder with a result in `run`, moved away from its inputs. */
function solved(name, ...flags) {
  const [inputs, folder] = [copyCase(name), scratch()]
  misfit(inputs, 'solve', 'problem.json', '--out', 'run', ...flags)
  renameSync(join(inputs, 'run'), join(folder, 'run'))
  renameSync(join(inputs, 'mesh.msh'), join(inputs, 'moved.msh'))
  return folder
}

const exportState = (folder, grid, ...flags) =>
  misfit(folder, 'export', 'run', '--field', 'state', '--grid', grid, '--out', 'image.csv', ...flags)

test('inspect gives the sizes of the unit cube', () => {
  const report = JSON.parse(misfit('.', 'inspect', fixture('cube', 'mesh.msh'), '--json').stdout)
  expect(report).toMatchObject({ dimension: 3, nodes: 2797, measure: expect.closeTo(1, 9) })
  expect(report.boundaries).toEqual({ root: expect.closeTo(1, 9), exterior: expect.closeTo(5, 9) })
  expect(Object.values(report.regions)).toEqual([expect.closeTo(1, 9)])
  expect(misfit('.', 'inspect', fixture('cube', 'mesh.msh')).stdout).toMatch(
    /volume +1\n.*area.*exterior +5/s,
  )
})

test("inspect tells an instrument's file by its content", () => {
  const file = join(scratch(), 'line.msh')
  writeFileSync(file, FILES.Sting)
  expect(JSON.parse(misfit('.', 'inspect', file, '--json').stdout)).toEqual({
    format: 'AGI Sting',
    electrodes: 6,
    readings: 3,
    medianAbsoluteResistance: 3.9789,
    hasPositions: true,
    warnings: [],
  })
})

test('inspect refuses a missing file, and one that is no mesh', () => {
  expectRefusal(misfit('.', 'inspect', 'lost.msh'), /no file lost\.msh/)
  expectRefusal(misfit('.', 'inspect', fixture('rod')), /problem\.json/)
})

test('export gives the nodal values at pixel centres, from the result folder alone', () => {
  const folder = solved('rod')
  expect(exportState(folder, '4x1').status).toBe(0)
  const nodes = readTable(folder, 'run', 'field.csv').slice(1)
  const stateAt = (x) => Number(nodes.find((row) => Math.abs(row[0] - x) < 1e-9)[3])
  const expected = [0.125, 0.375, 0.625, 0.875].map((x) => expect.closeTo(stateAt(x), 8))
  expect(readTable(folder, 'image.csv')[0].map(Number)).toEqual(expected)

  expectRefusal(exportState(folder, '2x1'), /exists.*--force/)
  expectRefusal(exportState(folder, '2x1', '--force', '--slice', '1'), /--slice/)
  expect(exportState(folder, '2x1', '--force').status).toBe(0)
  expect(readTable(folder, 'image.csv')[0]).toHaveLength(2)
})

test('export puts the top row first and leaves cells outside the body empty', () => {
  const folder = solved('fin')
  exportState(folder, '31x20')
  const image = readTable(folder, 'image.csv')
  expect(image.map((row) => row.length)).toEqual(Array(20).fill(31))
  expect(image[19][0]).toBe('')
  // Heat enters at the bottom.
  expect(Number(image[19][15])).toBeGreaterThan(Number(image[0][15]))
})

test('export cuts a 3D body where it is told to, and only within it', () => {
  const folder = solved('cube', '--max-iterations', '1')
  const centreAt = (z) => {
    expect(exportState(folder, '1x1', '--slice', z, '--force').status).toBe(0)
    return Number(readTable(folder, 'image.csv')[0][0])
  }
  expect(centreAt('-0.4')).toBeGreaterThan(centreAt('0.4'))
  expectRefusal(exportState(folder, '1x1', '--slice', '5', '--force'), /z = 5 misses/)
})

test('export refuses a bad grid, field or folder', () => {
  const folder = scratch()
  expectRefusal(exportState(folder, '0x4'), /256x256/)
  expectRefusal(exportState(folder, '4x4', '--field', 'heat'), /logConductivity/)
  expectRefusal(exportState(folder, '4x4'), /no result here/)
})

test('examples, --version and --help exit with 0; no command is bad input', () => {
  expect(misfit('.', 'examples').stdout).toMatch(/^cube$.*^cube-surface$.*^fin$.*thermal fin.*^rod$/ms)
  expect(misfit('.', '--version').stdout.trim()).toBe(readJson('package.json').version)
  expect(misfit('.', 'solve', '--help').status).toBe(0)
  expect(misfit('.').status).toBe(2)
})
