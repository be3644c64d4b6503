import { existsSync, readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { geometricFactors } from '../../src/core/formats/surveys/geometric-factor.ts'
import { readPointsFile } from '../../src/core/formats/surveys/points-file.ts'
import { isSurveyFile, readSurvey } from '../../src/core/formats/surveys/read-survey.ts'
import { reportSurvey } from '../../src/core/formats/surveys/survey-report.ts'

const SHARED = new URL('../../../shared/ground/instruments/', import.meta.url)
const open = (file) => ({ bytes: readFileSync(new URL(file, SHARED)), file })
const POSITIONS = {
  'dc-2d-topo_syscal.csv': 'dc-2d-topo_elec.csv',
  'dc-2d_protocol.dat': 'dc-2d_elec.csv',
  'dc-3d_protocol.dat': 'dc-3d_elec.csv',
}

describe.skipIf(!existsSync(SHARED))('the files in shared/ground/instruments', () => {
  const expected = () =>
    open('expected.csv')
      .bytes.toString()
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((row) => row.split(','))

  test('match expected.csv', () => {
    for (const [file, format, electrodes, readings, resistance] of expected()) {
      const { bytes } = open(file)
      const report = reportSurvey(bytes, file)
      expect(isSurveyFile(bytes, file), file).toBe(true)
      expect(format, file).toContain(report.format)
      expect([report.electrodes, report.readings], file).toEqual([+electrodes, +readings])
      expect(report.medianAbsoluteResistance / +resistance, file).toBeCloseTo(1, 4)
      expect(report.warnings.join(), file).not.toMatch(/own apparent resistivities/)
    }
  })

  test('give positive apparent resistivities without mending', () => {
    for (const [file] of expected()) {
      const options =
        file in POSITIONS
          ? { electrodes: readPointsFile(open(POSITIONS[file]).bytes, 'elec.csv') }
          : { spacing: 1 }
      const { positions, electrodes, resistances, warnings } = readSurvey(open(file).bytes, file, options)
      const factors = geometricFactors(positions, electrodes)
      const apparent = factors.map((factor, at) => factor * resistances[at])
      // Lund's smallest readings are noise, of either sign.
      const sound = apparent.filter((_, at) => !file.startsWith('abem') || Math.abs(factors[at]) < 300)
      expect(sound.filter((each) => each > 0).length / sound.length, file).toBeGreaterThan(0.9)
      expect(warnings.join(), file).not.toMatch(/no signs/)
    }
  })
})
