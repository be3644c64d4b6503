import { median } from '../measure.js'
import { formatSeconds, table } from '../report.js'
import { KINDS, NO_MISTAKE } from './kinds.js'

const POOR_COVERAGE = 0.8

const isSolved = (row) => row !== undefined && row.error === undefined
const isDoubted = ({ verdict }) => verdict === 'doubtful' || verdict === 'failed'
const isPoor = ({ coverage }) => coverage < POOR_COVERAGE
const namesItsCause = ({ kind, findings }) => findings.some(({ id }) => KINDS[kind].causes.includes(id))

export const percent = (share) => (Number.isFinite(share) ? `${(100 * share).toFixed(1)} %` : '–')
const meanCoverage = (rows) => percent(rows.reduce((sum, row) => sum + row.coverage, 0) / rows.length)
const outOf = (rows, test) => (rows.length > 0 ? `${rows.filter(test).length} of ${rows.length}` : '–')
const shareOf = (rows, test) => `${percent(rows.filter(test).length / rows.length)} (${outOf(rows, test)})`
const declaredOf = (rows) => rows.map((row) => row.declared).filter(isSolved)

const errorsOf = (rows) =>
  rows.flatMap(({ id, kind, error, declared }) => [
    ...(error ? [`- ${id}, ${kind}: ${error}`] : []),
    ...(declared?.error ? [`- ${id}, ${kind}, declared: ${declared.error}`] : []),
  ])

function kindRow(kind, rows) {
  const { noTrace, causes } = KINDS[kind]
  const solved = rows.filter(isSolved)
  const [poor, doubted] = [solved.filter(isPoor), solved.filter(isDoubted)]
  return [
    noTrace ? `${kind} †` : kind,
    rows.length,
    meanCoverage(solved),
    doubted.length,
    poor.length,
    outOf(poor, isDoubted),
    causes.length > 0 ? outOf(doubted, namesItsCause) : '–',
    meanCoverage(declaredOf(rows)),
    errorsOf(rows).length,
  ]
}

function headlines(rows) {
  const solved = rows.filter(isSolved)
  const flawless = solved.filter(({ kind }) => kind === NO_MISTAKE)
  const harmed = solved.filter((row) => row.kind !== NO_MISTAKE && !KINDS[row.kind].noTrace && isPoor(row))
  const declared = declaredOf(rows)
  return [
    `- Doubted, with no mistake: ${shareOf(flawless, isDoubted)}. The aim is at most 5 %.`,
    `- Doubted, with a mistake that takes coverage under 80 %, but for †: ${shareOf(harmed, isDoubted)}. The aim is at least 90 %.`,
    `- Mean coverage with the value declared: ${meanCoverage(declared)} (${declared.length} problems). The aim is at least 90 %.`,
    `- The median solve took ${formatSeconds(median(solved.map(({ seconds }) => seconds)))} s.`,
  ].join('\n')
}

export function summarize(rows) {
  const kinds = Object.keys(KINDS).filter((kind) => rows.some((row) => row.kind === kind))
  const header = [
    'mistake',
    'problems',
    'mean coverage',
    'doubted',
    'coverage under 80 %',
    'of those, doubted',
    'right cause, of the doubted',
    'coverage when declared',
    'threw',
  ]
  const rowsOf = (kind) => rows.filter((row) => row.kind === kind)
  const errors = errorsOf(rows).map((line) => line.replaceAll(/\s*\n\s*/g, ' '))
  return [
    table(
      header,
      kinds.map((kind) => kindRow(kind, rowsOf(kind))),
    ),
    ...kinds
      .filter((kind) => KINDS[kind].noTrace)
      .map((kind) => `† ${kind} leaves no trace: ${KINDS[kind].noTrace}.`),
    headlines(rows),
    ...(errors.length > 0
      ? [`These ${errors.length} threw, and are in none of the figures:`, errors.join('\n')]
      : []),
  ].join('\n\n')
}
