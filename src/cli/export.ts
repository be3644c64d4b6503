import { Option, type Command } from 'commander'
import { FIELD_NAMES } from '../core/definition/result-fields.ts'
import { finiteNumber, gridSize } from './arguments.ts'
import { printWarnings } from './print.ts'
import { withHost } from './session.ts'

interface ExportFlags {
  field: string
  grid: { width: number; height: number }
  slice?: number
  out: string
  force?: boolean
}

export function addExportCommand(program: Command): void {
  program
    .command('export')
    .description('sample a field of a result on a grid of pixels, as CSV')
    .argument('<folder>', 'a result folder')
    .addOption(new Option('--field <name>', 'the field to sample').choices(FIELD_NAMES).makeOptionMandatory())
    .requiredOption('--grid <size>', 'columns and rows, such as 256x256', gridSize)
    .option('--slice <z>', 'where to cut a 3D body; the middle if absent', finiteNumber)
    .requiredOption('--out <file>', 'the CSV file to write')
    .option('--force', 'replace that file if it exists')
    .action((folder: string, { field, grid, slice, out, force }: ExportFlags) =>
      withHost(async (host, signal) =>
        printWarnings(await host.exportGrid({ folder, field, ...grid, slice }, out, { force, signal })),
      ),
    )
}
