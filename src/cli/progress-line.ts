import type { Progress } from '../core/inference/result.ts'
import { significant } from './print.ts'

export interface Terminal {
  isTTY?: boolean
  columns?: number
  write(text: string): unknown
}

const ERASE_LINE = '\r\x1b[K'

export function describeIterate({
  iteration,
  cost,
  tau,
  sketchTau,
  pdeSolves,
  seconds,
  activity,
}: Omit<Progress, 'logConductivity'>): string {
  const parts = [
    activity ?? `iteration ${iteration}`,
    `cost ${significant(cost, 7)}`,
    `τ ${significant(tau, 3)}`,
  ]
  if (sketchTau !== undefined) parts.push(`τ′ ${significant(sketchTau, 3)}`)
  return [...parts, `${pdeSolves} PDE solves`, `${seconds.toFixed(1)} s`].join('  ')
}

/** Replaces the terminal's current line; empty text clears it. A pipe or a log gets nothing. */
export function showStatus(text: string, terminal: Terminal = process.stderr): void {
  // A line that wrapped could not be erased.
  if (terminal.isTTY) terminal.write(ERASE_LINE + text.slice(0, (terminal.columns || 80) - 1))
}
