// A flag for each setting of a study.
import { InvalidArgumentError, Option, type Command } from 'commander'
import { InputError } from '../core/base/errors.ts'
import { SKETCH_KINDS, type SketchKind } from '../core/likelihood/sketch/kinds.ts'
import { HESSIANS, OPTIMIZERS } from '../core/optimize/kinds.ts'
import type { StudySettings } from '../core/study/settings.ts'
import { finiteNumber, wholeNumber } from './arguments.ts'

export type SettingFlags = Omit<StudySettings, 'sketches'> & { sketch?: SketchKind[]; size?: number[] }

const FLAGS: Record<string, string> = {
  sketches: '--sketch',
  sizes: '--sizes',
  seed: '--seed',
  seeds: '--seeds',
  whiten: '--whiten',
  optimizer: '--optimizer',
  hessian: '--hessian',
  maxIterations: '--max-iterations',
  epsilon: '--epsilon',
  failureRate: '--failure-rate',
  draws: '--draws',
} satisfies Record<keyof StudySettings, string>

/** A repeated flag adds to the list. */
const listOf =
  <Item>(parse: (text: string) => Item) =>
  (text: string, earlier: Item[] = []) => [...earlier, ...text.split(',').map((item) => parse(item.trim()))]

function sketchKind(text: string): SketchKind {
  const kind = SKETCH_KINDS.find((each) => each === text)
  if (kind) return kind
  throw new InvalidArgumentError(`Choose from ${SKETCH_KINDS.join(', ')}.`)
}

export const addSettingFlags = (command: Command): Command =>
  command
    .option('--sketch <kinds>', `separated by commas: ${SKETCH_KINDS.join(', ')}`, listOf(sketchKind))
    .option('--sizes <rows>', 'the sizes n of the sketches, separated by commas', listOf(wholeNumber(1)))
    .addOption(
      new Option('--size <rows>', 'the same as --sizes').argParser(listOf(wholeNumber(1))).conflicts('sizes'),
    )
    .option('--seed <number>', 'the first seed', wholeNumber(0))
    .option('--seeds <count>', 'how many seeds to use', wholeNumber(1))
    .option('--whiten', "make each sketch's rows orthonormal")
    .addOption(new Option('--optimizer <kind>', "trust-region is the paper's").choices(OPTIMIZERS))
    .addOption(new Option('--hessian <kind>', 'the Hessian of the Newton steps').choices(HESSIANS))
    .option('--max-iterations <count>', 'the limit on Newton iterations', wholeNumber(1))
    .option('--epsilon <share>', 'the distortion ε, between 0 and 1', finiteNumber)
    .option('--failure-rate <share>', 'how often ε may be exceeded, between 0 and 1', finiteNumber)
    .option('--draws <count>', 'the sketches from which a tail is measured', wholeNumber(1))

export const settingsOf = ({ sketch, size, ...settings }: SettingFlags): StudySettings => ({
  ...settings,
  sketches: sketch,
  sizes: settings.sizes ?? size,
})

/** A refusal of a setting, in the names that the user typed. */
export function inFlagNames(error: unknown): unknown {
  if (!(error instanceof InputError) || error.location.file) return error
  const [setting = ''] = error.location.key?.split('.') ?? []
  if (!Object.hasOwn(FLAGS, setting)) return error
  const mend = error.mend.replace(/(?<=^It takes ).*(?=\.$)/, (list) =>
    list.replace(/\w+/g, (key) => FLAGS[key] ?? key),
  )
  return new InputError(error.fault, mend, { key: FLAGS[setting] })
}
