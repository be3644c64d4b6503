import { expect, test } from 'vitest'
import { readPointsFile } from '../../src/core/formats/surveys/points-file.ts'
import { isSurveyFile, readSurvey } from '../../src/core/formats/surveys/read-survey.ts'
import { bytes } from '../formats/support.ts'
import { BARE_FILES, CROSSHOLE, FILES, indexed, LAKE } from '../instruments/files.ts'
import { fuzz } from './harness.ts'

const named = (pattern) =>
  Object.entries({ ...FILES, ...BARE_FILES }).flatMap(([name, content]) =>
    pattern.test(name) ? content : [],
  )

function checkSound(survey) {
  const {
    electrodes,
    electrodeCount,
    resistances,
    positions = [],
    topography = [],
    lines,
    errors,
    rows,
  } = survey
  const isSound =
    resistances.length > 0 &&
    resistances.length <= rows &&
    [electrodes.length / 4, lines.length, errors.length].every((length) => length === resistances.length) &&
    [0, 3 * electrodeCount].includes(positions.length) &&
    [resistances, positions, topography].every((numbers) => numbers.every(Number.isFinite)) &&
    electrodes.every((index) => index >= -1 && index < electrodeCount) &&
    !errors.some((error) => error <= 0)
  if (!isSound) throw new Error('The survey is unsound.')
}

function asSurvey(content) {
  isSurveyFile(content, 's')
  checkSound(readSurvey(content, 's'))
}

const SEEDS = {
  Res2DInv: [
    ...named(/^Res2DInv/),
    CROSSHOLE,
    LAKE,
    indexed(3, ['0 2 1 100', '2 2 2 90'], { after: '2\n2\n0 50\n15 59\n1\n0\n0' }),
    indexed(10, ['4,2,-1,100'], { xKind: 1, before: '1.5\n', after: '1\n2\n0,50\n12,59\n1\n0\n0' }),
  ],
  Syscal: named(/^Prosys/),
  Sting: named(/^Sting/),
  ABEM: named(/^(?:Lund|Terrameter|AMP)/),
  Lippmann: named(/^Lippmann/),
  OhmPi: named(/^OhmPi/),
  protocol: named(/^R[23]t?$/),
  unified: [
    ...named(/unified/),
    '4\n# x y\n0 0\n1 0\n2 0\n3 0\n1\n# a b m n u i\n1 4 2 3 1 2\n2\n# x h\n0 9\n3 8\n',
  ],
}
// Each has few lines, so `npm test` tries fewer mutations than on other parsers.
const count = Number(process.env.FUZZ_COUNT ?? 300)

test.each(Object.keys(SEEDS))('mutated %s files give a sound survey or a named error', (format) => {
  const { accepted, refused } = fuzz({ seeds: SEEDS[format], read: asSurvey, count })
  expect(Math.min(accepted, refused)).toBeGreaterThan(0)
})

test('mutated positions give a sound survey or a named error', () => {
  const surveys = [BARE_FILES.R2, BARE_FILES.R3t, FILES.Sting].map(bytes)
  const { accepted, refused } = fuzz({
    seeds: [
      'label,x,y,z,buried\n1 1,0,0,5,0\n1 2,2,0,,0\n1 3,4,0,3,1\n1 4,6,0,5,0\n1 5,8,0,5,0\n1 6,-99999,0,0,0\n',
      '1 0 10\n2 2 11\n3 4 12\n4 6 12\n5 8 11\n',
    ],
    read: (content) =>
      checkSound(readSurvey(surveys[content.length % 3], 's', { electrodes: readPointsFile(content, 'e') })),
    count,
  })
  expect(Math.min(accepted, refused)).toBeGreaterThan(0)
})
