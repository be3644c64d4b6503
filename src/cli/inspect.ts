import type { Command } from 'commander'
import type { SurveyReport } from '../core/formats/surveys/survey-report.ts'
import type { MeshReport } from '../host/make-mesh.ts'
import { formatRows, printWarnings, significant } from './print.ts'
import { withHost } from './session.ts'

/** The measure of a set, by its dimension. */
const MEASURE_NAMES = ['points', 'length', 'area', 'volume']

function formatGroups(title: string, measures: Record<string, number>, dimension: number): string {
  const rows = Object.entries(measures).map(([name, size]): [string, string] => [name, significant(size, 6)])
  return rows.length === 0
    ? `no named ${title}`
    : `${title} (${MEASURE_NAMES[dimension]})\n${formatRows(rows)}`
}

function formatReport(file: string, report: MeshReport): string {
  const { dimension, nodes, cells, measure, boundaries, regions, unit, cellSize } = report
  const body = formatRows([
    ['dimension', dimension],
    ['nodes', nodes],
    ['cells', cells],
    [MEASURE_NAMES[dimension], significant(measure, 6)],
    ...Object.entries({ ...(cellSize && { 'cell size': cellSize }), ...(unit && { unit }) }),
  ])
  return [
    file,
    body,
    formatGroups('boundaries', boundaries, dimension - 1),
    formatGroups('regions', regions, dimension),
  ].join('\n')
}

export function printMeshReport(file: string, report: MeshReport, asJson?: boolean): void {
  console.log(asJson ? JSON.stringify(report, null, 2) : formatReport(file, report))
  printWarnings(report.warnings)
}

function printSurveyReport(file: string, report: SurveyReport, asJson?: boolean): void {
  const { format, electrodes, readings, medianAbsoluteResistance: median, hasPositions } = report
  const body = formatRows([
    ['format', format],
    ['electrodes', electrodes],
    ['positions', hasPositions ? 'in the file' : 'not in the file'],
    ['readings', readings],
    ['median |resistance|', median === null ? 'needs the positions' : `${significant(median, 6)} Ω`],
  ])
  console.log(asJson ? JSON.stringify(report, null, 2) : `${file}\n${body}`)
  printWarnings(report.warnings)
}

export function addInspectCommand(program: Command): void {
  program
    .command('inspect')
    .description(
      'show the size of a mesh and the names of its boundaries and regions, or what a survey holds',
    )
    .argument('<file>', "a mesh file, a drawing, a map, or a resistivity instrument's file")
    .option('--json', 'print JSON')
    .action((file: string, { json }: { json?: boolean }) =>
      withHost(async (host, signal) => {
        const report = await host.inspect(file, { signal })
        if ('readings' in report) printSurveyReport(file, report, json)
        else printMeshReport(file, report, json)
      }),
    )
}
