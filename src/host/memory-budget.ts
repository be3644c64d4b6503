import { MEGABYTE, MemoryAccount } from './memory-account.ts'

/** Urgent jobs may hold this share of the budget on top of it, whatever the runs hold. */
const URGENT_SHARE = 1 / 8
/** Keeps every amount within an account's 32 bits. */
const MAX_LIMIT = 2 ** 30

export interface Applicant {
  /** Somebody is looking at the screen until it is done. */
  isUrgent: boolean
  onWaiting(isWaiting: boolean): void
  /** Must end the job's thread, `vacate` it, and start the job again. */
  evict(): void
}

/** A job's place in the line, which it keeps if it is evicted. */
export interface Tenant extends Applicant {
  account: MemoryAccount
  isWaiting: boolean
  isEvicted: boolean
}

/** Pages that a thread still holds after its job. */
interface Leftover {
  held: number
  /** Ends the thread, unless it has found other work. */
  giveBack(): void
}

const totalHeld = (holders: Iterable<{ held: number }>): number =>
  Array.from(holders).reduce((sum, { held }) => sum + held, 0)
const accountsOf = (tenants: Tenant[]): MemoryAccount[] => tenants.map(({ account }) => account)

/**
 * Shares memory among the jobs of all pools. A job's need shows only as it runs, so it asks as it grows, and
 * waits if there is too little. If all that hold memory wait for more, the latest is evicted: jobs are
 * deterministic, so that costs time and nothing else.
 */
export class MemoryBudget {
  private limit = 0
  /** Urgent jobs, then the others, each in the order of their coming. */
  private line: Tenant[] = []
  private readonly leftovers = new Map<number, Leftover>()

  enter(applicant: Applicant, limitBytes: number): Tenant {
    const tenant = { ...applicant, account: new MemoryAccount(), isWaiting: false, isEvicted: false }
    this.limit = Math.min(MAX_LIMIT, Math.floor(limitBytes / MEGABYTE))
    this.line = [...this.line, tenant].sort((a, b) => Number(b.isUrgent) - Number(a.isUrgent))
    this.settle()
    return tenant
  }

  /**
   * The job has left its thread, whose pages count until `threadEnded`. `wayToEnd` gives nothing for a thread
   * that is gone already.
   */
  vacate(tenant: Tenant, wayToEnd: (threadId: number) => Leftover['giveBack'] | undefined): void {
    const { account, isEvicted } = tenant
    account.recall()
    const giveBack = wayToEnd(account.threadId)
    if (giveBack && account.held > 0) this.leftovers.set(account.threadId, { held: account.held, giveBack })
    tenant.account = isEvicted ? account.renewed() : new MemoryAccount()
    tenant.isEvicted = false
    if (isEvicted) this.settle()
  }

  leave(tenant: Tenant): void {
    this.line = this.line.filter((other) => other !== tenant)
    this.settle()
  }

  threadEnded(threadId: number): void {
    if (this.leftovers.delete(threadId)) this.settle()
  }

  /** Decides anew who may go on. */
  settle(): void {
    for (const { account } of this.line) {
      account.recall()
      this.leftovers.delete(account.threadId)
    }
    const waiting: Tenant[] = []
    let wouldLeftoversHelp = false
    for (const tenant of this.line.filter(({ account, isEvicted }) => account.isShort && !isEvicted)) {
      // A job under way may pass: the sooner it ends, the sooner its memory is free.
      const hasTurn = waiting.length === 0 || tenant.isUrgent || tenant.account.isUnderWay
      if (hasTurn && this.fits(tenant, totalHeld(this.leftovers.values()))) tenant.account.grant()
      else {
        waiting.push(tenant)
        wouldLeftoversHelp ||= hasTurn && this.fits(tenant, 0)
      }
    }
    if (waiting.length > 0) this.makeRoom(waiting, wouldLeftoversHelp)
    else this.advanceSpare()
    for (const tenant of this.line)
      if (tenant.isWaiting !== tenant.account.isShort)
        tenant.onWaiting((tenant.isWaiting = !tenant.isWaiting))
  }

  private fits(tenant: Tenant, leftover: number): boolean {
    const { held, wanted } = tenant.account
    const others = this.line.filter((other) => other !== tenant)
    const byOthers = totalHeld(accountsOf(others)) + leftover
    const byUrgent = totalHeld(accountsOf(others.filter(({ isUrgent }) => isUrgent)))
    // Alone, a job is held to the limit by its workspace, which can say what to change.
    if (byOthers === 0 || wanted <= held || byOthers + wanted <= this.limit) return true
    return tenant.isUrgent && byUrgent + wanted <= Math.ceil(URGENT_SHARE * this.limit)
  }

  private makeRoom(waiting: Tenant[], wouldLeftoversHelp: boolean): void {
    // These hold only what an earlier job left on their threads, and have no work to lose.
    for (const tenant of waiting)
      if (!tenant.account.isUnderWay && tenant.account.held > 0) this.evict(tenant)
    const holders = this.line.filter(({ account }) => account.held > 0)
    const isStuck = holders.every(({ account, isEvicted }) => account.isShort && !isEvicted)
    if (wouldLeftoversHelp || isStuck) for (const { giveBack } of this.leftovers.values()) giveBack()
    if (!isStuck || this.leftovers.size > 0) return
    // An urgent job is short, and so has the least to lose.
    const urgent = holders.filter(({ isUrgent }) => isUrgent)
    this.evict(urgent.at(-1) ?? holders[holders.length - 1])
  }

  private evict(tenant: Tenant): void {
    tenant.isEvicted = true
    tenant.evict()
  }

  private advanceSpare(): void {
    const spare = this.limit - totalHeld(accountsOf(this.line)) - totalHeld(this.leftovers.values())
    const share = Math.floor(Math.max(0, spare) / this.line.length)
    for (const { account, isEvicted } of this.line) if (!isEvicted) account.advance(share)
  }
}

export const processBudget = new MemoryBudget()
