// The core speaks of a problem file's keys and of flags, as the command line needs. The app's user sees fields.
import { InputError } from '../../core/base/errors.ts'
import type { Finding } from '../../core/base/findings.ts'
import { formatNumber } from '../../core/figures/format.ts'
import { pathOf } from '../setup/model/paths.ts'
import type { Vocabulary } from '../vocabulary.ts'
import { fieldOf } from './field-names.ts'

type Rewording = [RegExp, string | ((...parts: string[]) => string)]

/** The ending of a file that is named like a key, such as mesh.msh or prior.csv. */
const FILE_ENDING =
  /\.(?!(?:file|size|mean|std|kind|seed|gain|rate|flux|at|[xyz])$)[a-z][a-z\d]{1,3}$|\.misfit$/
const DOTTED_KEY =
  /(?<![\w./\\-])(?:units|mesh|exchange|boundaries|pointSources|experiments|electrodes|observations|baseline|repeats|logs|truth|prior|solver)(?:\.\w+)+(?![\w-])/g
const BARE_KEY = /(?<![\w./\\-])(?:meanFile|meanByRegion|stdRule|targetTau|maxIterations|relativeSigma)\b/g
const OWNERS = ['prior', 'solver', 'observations']
/** What stands in these is the user's own text. */
const QUOTED = /("[^"]*"|“[^”]*”)/

/** Sentences that tell how to write a problem file, where the app has a control to point to. */
const phrases = ({ boundaryKinds: kinds, state }: Vocabulary): Rewording[] => [
  [/ \((?:observations|units)\.\w+\)/g, ''],
  [/set "robust": true in "observations"/g, 'tick “Some readings may be far off” under Measurements'],
  [/Choose std by the evidence: "stdRule": "evidence"/g, 'Under Prior, choose “The most likely (evidence)”'],
  [
    /chose std = ([\d.e+-]+), but the evidence favours ([\d.e+-]+)/g,
    (_, ...stds) => {
      const [chosen, favoured] = stds.map((std) => formatNumber(Math.exp(Number(std)), 3))
      return `chose a factor of ${chosen}, but the evidence favours ${favoured}`
    },
  ],
  [/(?:, and )?that prior\.mean is a natural logarithm/g, ', and “Typical conductivity”'],
  [/The prior is of the natural logarithm of the conductivity; check it/g, 'Check “Typical conductivity”'],
  [
    /Set the prior mean to (-?[\d.e+-]*\d)/g,
    (_, mean) => `Set the typical conductivity to ${formatNumber(Math.exp(Number(mean)), 3)}`,
  ],
  [/\bprior mean\b/g, 'typical conductivity'],
  [/Give a std near 1, and a correlation length/g, 'Give a factor of 2 or 3, and a size of features'],
  [/\bcorrelation length\b/g, 'size of features'],
  [
    /as observations\.sigma in the problem file(?:, or in a column "sigma")?/g,
    'as “Typical error”, or in a column of its own',
  ],
  [/remove prior\.inclusions/g, 'choose “Smooth variation” under Prior'],
  [/remove prior\.kind/g, 'find “A picture” under Prior'],
  [/use "uniform"/g, 'find “One value”'],
  [/a prior of the kind "\w+" has no field/g, 'no picture is sought'],
  [/Give "lower", "higher" or both/g, 'Give “Poorer conductors”, “Better conductors” or both'],
  [/"(meanFile|meanByRegion|electrodes\.errors)"/g, '$1'],
  [/Give "std" in place of "factor"/g, 'Give ± in place of a factor'],
  [/a number, \{ "about".*(?=\.$)/g, 'a number'],
  [/; or make the "discipline" "\w+"/g, '; or choose another field under Body'],
  [
    /Give at least one boundary( of that part)? a "value" or a positive "robin"/g,
    `Make at least one boundary$1 “${kinds.value}” or “${kinds.robin}”`,
  ],
  [/one of "flux", "robin" and "value"/g, `one of “${kinds.flux}”, “${kinds.robin}” and “${kinds.value}”`],
  [/"robin"/g, `“${kinds.robin}”`],
  [/a robin one/g, `“${kinds.robin}”`],
  [/a robin of 0/g, 'a coefficient of 0'],
  [/\bthe state\b/g, `the ${state.label.toLowerCase()}`],
  [/, or say "where" they are/g, ', or make them under “New boundary”'],
  [
    /\b(under|of|its) "(boundaries|experiments|electrodes|thickness)"/g,
    (_, before, key) => `${before} “${key[0].toUpperCase()}${key.slice(1)}”`,
  ],
  [/Add "electrodes" to the problem/g, 'Under Boundaries, drive the body by “Electrodes”'],
  [/ as mesh\.(?:spacing|electrodes)(?: \(--\w+\))?/g, ''],
  [/give "mesh": \{ "shape": "ground" \}|solve its file by itself/g, 'drop its file on a new project'],
  [/Remove "columns" or "matrix"/g, 'Go by the headings, with a row for each reading'],
  [/(?:,? or|be|not) "auto"/g, (found) => found.replace('"auto"', 'chosen while solving')],
  [
    /Run misfit solve once, then give the values that it chose in the problem file/g,
    'Solve once, and type the values that it chose into the set-up',
  ],
  [/Run misfit solve once/g, 'Solve once'],
  [/Solve again with --uncertainty/g, 'Solve again with “Also find how sure the answer is”'],
  [/Name one, as in --sketch \w+, or leave \w+ out/g, 'Choose “Sketch” under Method, or leave this out'],
  [/use --sketch/g, 'use a sketch'],
  [/This key is missing\. (?:Add it, with|Give)/g, 'This is not filled in. Give'],
  [/It cannot be null\./g, 'This is not filled in.'],
  [/\b(?:this|that) key\b/g, 'this setting'],
  [/^(seed|source) has no effect/g, (_, key) => `The ${key} has no effect`],
]

/** "sigma" and "std" are keys too, and need an article that the keys do without. */
function nounFor(found: string, before: string | undefined, key: string): string {
  const noun = key.toLowerCase() === 'sigma' ? 'typical error' : 'variation'
  if (before === undefined) return `${/^[A-Z]/.test(key) ? 'The' : 'the'} ${noun}`
  if (/\d $/.test(before)) return `${before}times the ${noun}`
  return `${before}${noun}${found.endsWith('s') ? 's' : ''}`
}
const BARE_NOUN =
  /(\d |\b(?:[Aa]n?|[Nn]o|one|[Tt]he|its|known|automatic|column of) )?(?<![\w./\\-])([Ss]igma|std)s?(?![\w-]|\.\w)/g

/** `key` may be one of a problem file, or a setting of the solver alone. */
export function labelOf(key: string, words: Vocabulary): string | undefined {
  const exactly = (owner: string) => {
    const label = fieldOf([owner, key], words)?.label
    return label === fieldOf([owner], words)?.label ? [] : (label ?? [])
  }
  return fieldOf([...pathOf(key)], words)?.label ?? OWNERS.flatMap(exactly).at(0)
}

export function inAppWords(text: string, words: Vocabulary): string {
  const named = (key: string) => {
    const label = !FILE_ENDING.test(key) && labelOf(key, words)
    return label ? (label.includes('“') ? label : `“${label}”`) : key
  }
  return phrases(words)
    .reduce((own, [pattern, by]) => own.replace(pattern, by as string), text)
    .split(QUOTED)
    .map((part, index) =>
      index % 2 === 1
        ? part
        : part.replace(DOTTED_KEY, named).replace(BARE_KEY, named).replace(BARE_NOUN, nounFor),
    )
    .join('')
}

export const findingInAppWords = ({ message, mend, ...finding }: Finding, words: Vocabulary): Finding => ({
  ...finding,
  message: inAppWords(message, words),
  ...(mend && { mend: { ...mend, label: inAppWords(mend.label, words) } }),
})

/** For beside its own field, which then needs no naming. */
export function faultInAppWords(error: Error, words: Vocabulary): string {
  if (!(error instanceof InputError)) return error.message
  const { line, file } = error.location
  const place = line ? `Line ${line}${file ? ` of ${file}` : ''}: ` : ''
  return place + inAppWords(`${error.fault} ${error.mend}`, words)
}

/** For anywhere else. A fault within a problem file keeps its keys, since that is where it is mended. */
export function errorInAppWords(error: unknown, words: Vocabulary): string {
  if (!(error instanceof InputError)) return error instanceof Error ? error.message : String(error)
  const { file, line, key } = error.location
  if (file && /\.json$/i.test(file)) return error.message
  const place = line ? undefined : (file ?? (key && labelOf(key, words)))
  return (place ? `${place}: ` : '') + faultInAppWords(error, words)
}
