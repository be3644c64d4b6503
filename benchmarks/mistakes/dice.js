import { Random } from './core.js'

/** The distributions that problems and mistakes are drawn from. */
export class Dice extends Random {
  between(low, high) {
    return low + (high - low) * this.uniform()
  }

  logBetween(low, high) {
    return Math.exp(this.between(Math.log(low), Math.log(high)))
  }

  /** Both ends included. */
  integer(low, high) {
    return Math.floor(this.between(low, high + 1))
  }

  chance(probability) {
    return this.uniform() < probability
  }

  sign() {
    return this.chance(0.5) ? 1 : -1
  }

  oneOf(choices) {
    return choices[this.integer(0, choices.length - 1)]
  }
}
