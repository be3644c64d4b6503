// A seeded mutation fuzzer. `npm test` runs it briefly, and `npm run fuzz` at length.
import { mkdtempSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { createContext, Script } from 'node:vm'
import { InputError } from '../../src/core/base/errors.ts'

const COUNT = Number(process.env.FUZZ_COUNT ?? 1000)
const SEED = Number(process.env.FUZZ_SEED ?? 1)
const BATCH = 200
const HANG_MILLISECONDS = 60_000

// prettier-ignore
const ODD_WORDS = [
  '', '0', '1', '-1', '2', '3', '0.5', '255', '65536', '2147483647', '2147483648', '4294967296',
  '9007199254740993', '1e308', '1e999', '-1e-320', 'NaN', 'inf', '0x10', '1,5', '__proto__', 'constructor',
]
const ODD_BYTES = [0, 1, 0x7f, 0x80, 0xff, ...Buffer.from('\t\n\r "*,-.;<=>')]

/** `below(n)` is a whole number from 0 to n − 1. */
export function seededRandom(seed) {
  let state = seed
  const unit = () => {
    state = (state + 0x9e3779b9) | 0
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32
  }
  const below = (bound) => Math.floor(unit() * bound)
  return { unit, below, pick: (items) => items[below(items.length)] }
}

/** The run of characters that match `kind`, at or after a random place. */
function runOf(kind, text, { below }) {
  let start = below(text.length)
  while (start < text.length && !kind.test(text[start])) start++
  let end = start
  while (start > 0 && kind.test(text[start - 1])) start--
  while (end < text.length && kind.test(text[end])) end++
  return { start, end, content: text.slice(start, end) }
}

const word = (text, random) => runOf(/[\w.+-]/, text, random)
const line = (text, random) => runOf(/[^\n]/, text, random)
function span(text, { below }, longest) {
  const start = below(text.length)
  const end = start + below(longest + 1)
  return { start, end, content: text.slice(start, end) }
}
const replace = (text, { start, end }, content) => text.slice(0, start) + content + text.slice(end)
const change = (text, part, edit) => replace(text, part, edit(part.content))

/** Each takes Latin-1 text, a character for each byte, and another seed to borrow from. */
const MUTATIONS = [
  (text, random) => replace(text, span(text, random, 1), String.fromCharCode(random.pick(ODD_BYTES))),
  (text, random) =>
    change(text, span(text, random, 4), (run) =>
      run.replace(/[^]/g, (byte) => String.fromCharCode(byte.charCodeAt(0) ^ (1 << random.below(8)))),
    ),
  (text, random) =>
    change(text, span(text, random, 8), (run) => random.pick(['\0', '\x7f', '\xff']).repeat(run.length)),
  (text, random) => replace(text, span(text, random, 32), ''),
  (text, random, other) => replace(text, span(text, random, 32), span(other, random, 64).content),
  (text, random) => text.slice(0, random.below(text.length)),
  (text, random) => replace(text, word(text, random), random.pick(ODD_WORDS)),
  (text, random) => replace(text, runOf(/\d/, text, random), random.pick(ODD_WORDS)),
  (text, random) =>
    change(text, runOf(/\d/, text, random), (digits) => String(Number(digits) + random.pick([-1, 1]))),
  (text, random, other) => replace(text, word(text, random), word(other, random).content),
  (text, random) => replace(text, line(text, random), ''),
  (text, random) => change(text, line(text, random), (content) => `${content}\n${content}`),
  (text, random, other) =>
    change(text, line(text, random), (content) => `${line(other, random).content}\n${content}`),
]

function mutate(texts, random) {
  let text = random.pick(texts)
  for (let left = random.pick([1, 1, 2, 4]); left > 0; left--) {
    text = random.pick(MUTATIONS)(text, random, random.pick(texts))
  }
  return new Uint8Array(Buffer.from(text, 'latin1'))
}

/**
 * Gives `read` mutations of the `seeds` (bytes or text), and counts the outcomes. If one ends in anything but a
 * result or an InputError, or does not end, it is saved to a file and the error names that file.
 */
export function fuzz({ seeds, read, count = COUNT, seed = SEED }) {
  const texts = seeds.map((content) => Buffer.from(content).toString('latin1'))
  const random = seededRandom(seed)
  const outcomes = { accepted: 0, refused: 0 }
  let round = 0
  let input
  function runBatch() {
    for (const end = Math.min(round + BATCH, count); round < end; round++) {
      input = mutate(texts, random)
      try {
        read(input)
        outcomes.accepted++
      } catch (error) {
        if (!(error instanceof InputError)) throw error
        outcomes.refused++
      }
    }
  }
  // Only a script's time limit can interrupt a loop that never yields. Each run starts a thread, hence batches.
  const [script, context] = [new Script('runBatch()'), createContext({ runBatch })]
  try {
    while (round < count) script.runInContext(context, { timeout: HANG_MILLISECONDS, displayErrors: false })
  } catch (error) {
    const path = join(mkdtempSync(join(tmpdir(), 'misfit-fuzz-')), 'input')
    writeFileSync(path, input)
    throw new Error(`Input ${round} of seed ${seed}, saved as ${path}: ${error}`, { cause: error })
  }
  if (process.env.FUZZ_COUNT) console.log(outcomes)
  return outcomes
}
