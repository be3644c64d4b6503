import { InvalidArgumentError, type Command } from 'commander'
import { FIELD_NAMES, isFieldName } from '../core/definition/result-fields.ts'
import type { ExportOptions } from '../host/host.ts'
import { finiteNumber, gridSize } from './arguments.ts'
import { printWarnings } from './print.ts'
import { withHost } from './session.ts'

const FIELD_LIST = `${FIELD_NAMES.join(', ')}, change1, change2, …`

function fieldName(text: string): string {
  if (isFieldName(text)) return text
  throw new InvalidArgumentError(`Allowed choices are ${FIELD_LIST}`)
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description(
      'sample a field of a result on a grid of pixels, or at the places in a table; or draw a section',
    )
    .argument('<folder>', 'a result folder')
    .requiredOption('--field <name>', `the field to sample: ${FIELD_LIST}`, fieldName)
    .option('--grid <size>', 'columns and rows, such as 256x256', gridSize)
    .option('--at <table>', 'places, whose rows are written back with the field as a last column')
    .option('--slice <z>', 'where to cut a 3D body; the middle if absent', finiteNumber)
    .requiredOption(
      '--out <file>',
      'the CSV file to write, or a GeoTIFF if a grid is named .tif; .svg draws the ground',
    )
    .option('--force', 'replace that file if it exists')
    .action((folder: string, { out, ...flags }: ExportOptions & { out: string }) =>
      withHost(async (host, signal) =>
        printWarnings(await host.exportField(folder, out, { ...flags, signal })),
      ),
    )
}
