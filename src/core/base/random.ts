const WORD = 2 ** 32
const GOLDEN_RATIO_WORD = 0x9e3779b9
const KEY_ROUNDS = 16

const rotateLeft = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits))

/** MurmurHash3's finaliser: each input bit flips about half of the output bits. */
function avalanche(word: number): number {
  word = Math.imul(word ^ (word >>> 16), 0x85ebca6b)
  word = Math.imul(word ^ (word >>> 13), 0xc2b2ae35)
  return word ^ (word >>> 16)
}

function splitIntoWords(integer: number): [number, number] {
  if (!Number.isSafeInteger(integer)) throw new RangeError(`${integer} is not a safe integer.`)
  return [integer | 0, Math.floor(integer / WORD) | 0]
}

/** 128 well-mixed bits. Every round can be undone, so no two pairs share a key. */
export function randomKey(seed: number, stream: number): [number, number, number, number] {
  let [a, b, c, d] = [...splitIntoWords(seed), ...splitIntoWords(stream)]
  for (let round = 1; round <= KEY_ROUNDS; round++) {
    ;[a, b, c, d] = [b, c, d, (a + avalanche(d + Math.imul(round, GOLDEN_RATIO_WORD))) | 0]
  }
  return [a, b, c, d]
}

/**
 * Repeatable random numbers, by Blackman and Vigna's xoshiro128**.
 * Streams of one seed are independent; the negative ones are reserved for sketches.
 */
export class Random {
  private a = 0
  private b = 0
  private c = 0
  private d = 0
  private spareNormal = NaN

  constructor(seed: number, stream = 0) {
    ;[this.a, this.b, this.c, this.d] = randomKey(seed, stream)
  }

  /** In the open interval (0, 1), with 52 random bits. */
  uniform(): number {
    return ((this.word() >>> 6) * 2 ** 26 + (this.word() >>> 6) + 0.5) / 2 ** 52
  }

  /** Of mean 0 and variance 1, by the polar method, which gives two at a time. */
  normal(): number {
    const spare = this.spareNormal
    if (!Number.isNaN(spare)) {
      this.spareNormal = NaN
      return spare
    }
    for (;;) {
      const x = 2 * this.uniform() - 1
      const y = 2 * this.uniform() - 1
      const radiusSquared = x * x + y * y
      if (radiusSquared >= 1) continue
      const scale = Math.sqrt((-2 * Math.log(radiusSquared)) / radiusSquared)
      this.spareNormal = y * scale
      return x * scale
    }
  }

  private word(): number {
    const result = Math.imul(rotateLeft(Math.imul(this.b, 5), 7), 9)
    const shifted = this.b << 9
    this.c ^= this.a
    this.d ^= this.b
    this.b ^= this.c
    this.a ^= this.d
    this.c ^= shifted
    this.d = rotateLeft(this.d, 11)
    return result
  }
}
