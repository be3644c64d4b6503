import { spawnSync } from 'node:child_process'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from './scratch.ts'
import { median } from '../../src/core/base/median.ts'

const SHARED = '../shared/membrane'
const run = (...args) => spawnSync(process.execPath, ['examples/membrane.js', ...args], { encoding: 'utf8' })

function tableOf(lines) {
  const file = join(scratch(), 'readings.csv')
  writeFileSync(file, lines.join('\r\n'))
  return file
}

/** Of −Δw = 10 on the unit square, by its sine series. */
function sag(x, y) {
  let sum = 0
  for (let m = 1; m < 200; m += 2) {
    for (let n = 1; n < 200; n += 2)
      sum += (Math.sin(m * Math.PI * x) * Math.sin(n * Math.PI * y)) / (m * n * (m * m + n * n))
  }
  return (160 / Math.PI ** 4) * sum
}

test('the example finds a uniform membrane from the closed form', () => {
  const places = Array.from({ length: 225 }, (_, k) =>
    [1 + (k % 15), 1 + Math.floor(k / 15)].map((i) => i / 16),
  )
  const { stdout, status } = run(
    tableOf(['sigma,x,y,value', ...places.map(([x, y]) => [0.002, x, y, sag(x, y) / 2].join())]),
  )
  const { logStiffness, tau } = JSON.parse(stdout)
  expect([status, tau < 0.1]).toEqual([0, true])
  expect(median(Float64Array.from(logStiffness))).toBeCloseTo(Math.log(2), 1)
})

test('the example names a reading that is off the membrane', () =>
  expect(run(tableOf(['x,y,value,sigma', '0.5,50,1,0.1']))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('not on the unit square'),
  }))

test.skipIf(!existsSync(SHARED))(
  'the benchmark has its published cost, and the known optimum and spread',
  () => {
    const { cost, logStiffness, posteriorStd } = JSON.parse(run(join(SHARED, 'measurements.csv')).stdout)
    expect(cost.toFixed(4)).toBe('128.8629')
    for (const line of readFileSync(join(SHARED, 'our-posterior.csv'), 'utf8').trim().split('\n').slice(1)) {
      const [cell, optimum, spread] = line.split(',').map(Number)
      expect([logStiffness[cell], posteriorStd[cell]]).toEqual([
        expect.closeTo(optimum, 2),
        expect.closeTo(spread, 2),
      ])
    }
  },
)
