import type { Vector } from '../../linalg/workspace.ts'
import type { Electrodes } from './electrodes.ts'
import type { ContactLinearization, Contacts } from './linearizations.ts'
import { ownPlace } from '../reciprocal.ts'
import type { InstrumentFit } from '../survey.ts'

/** In units of the resistance that an electrode meets: the prior's spread of the contacts' mean, and of each from it. */
const CONTACT_SPREAD = { common: 3, each: 0.2 }
/** A contact of this share of that resistance is as good as perfect. */
const PERFECT_CONTACT = 1e-4

/**
 * Contacts as resistances in series. One that comes out negative, as it does where the real electrodes are wider
 * than the mesh's, is a perfect contact less a constant, which cancels in a difference.
 */
export class ContactFit implements InstrumentFit {
  /** Their common change, and then each electrode's own. */
  readonly count: number
  private readonly given: number[]
  private resistances: number[]
  private unit = 0
  private hasMoved = false

  constructor(
    private readonly electrodes: Electrodes,
    private readonly contacts: Contacts,
    private readonly tangent: ContactLinearization,
  ) {
    this.count = 1 + contacts.measures.length
    this.resistances = this.given = contacts.measures.map((_, k) => 1 / contacts.conductance(k))
  }

  choose([common, ...own]: Float64Array): void {
    const { contacts, unit } = this
    this.hasMoved = common !== 0
    if (!this.hasMoved) return
    this.resistances = this.given.map(
      (start, k) => start + unit * (CONTACT_SPREAD.common * common + CONTACT_SPREAD.each * own[k]),
    )
    contacts.impedances = this.resistances.map(
      (value, k) => Math.max(value, PERFECT_CONTACT * unit) * contacts.measures[k],
    )
  }

  differentiate(output: Vector, change: Vector, use: (unknown: number, scale: number) => void): void {
    const { resistances } = this
    const count = resistances.length
    // It follows the conductivity until the contacts start to move.
    if (!this.hasMoved)
      this.unit = resistances.reduce((sum, _, k) => sum + output[ownPlace(k, count)], 0) / count
    resistances.forEach((resistance, k) => {
      const modelled = 1 / this.contacts.conductance(k)
      if (resistance < PERFECT_CONTACT * this.unit) change.fill(0)[ownPlace(k, count)] = modelled
      else this.tangent.contactSensitivity(k, change)
      output[ownPlace(k, count)] += resistance - modelled
      use(0, CONTACT_SPREAD.common * (this.unit / modelled))
      use(1 + k, CONTACT_SPREAD.each * (this.unit / modelled))
    })
  }

  found(): ReturnType<InstrumentFit['found']> {
    const report = { contactImpedances: this.contacts.impedances }
    return { report, physics: { electrodes: { ...this.electrodes, ...report } } }
  }
}
