// Any one of n, ε and the failure rate from the other two, by the paper's bound.
import { formatCount, formatNumber, formatPercent } from '../../core/figures/format.ts'
import { distortionFor, rateConstant, sizeFor } from '../../core/likelihood/sketch/guarantee.ts'
import type { DistributionKind } from '../../core/likelihood/sketch/kinds.ts'

export interface Guarantee {
  size: number
  epsilon: number
  failureRate: number
}

export const isUsable = (key: keyof Guarantee, value = NaN): boolean =>
  key === 'size' ? Number.isInteger(value) && value >= 1 : value > 0 && value < 1

export function calculate(
  sketch: DistributionKind,
  unknown: keyof Guarantee,
  { size, epsilon, failureRate }: Guarantee,
): string {
  if (unknown === 'size') return `n = ${formatCount(sizeFor(sketch, epsilon, failureRate))}`
  // Not 1 − p, which rounds a small rate to 0.
  if (unknown === 'failureRate')
    return `At most ${formatPercent(Math.max(Math.exp(-rateConstant(sketch) * size * epsilon ** 2), 1e-300))}`
  const distortion = distortionFor(sketch, size, failureRate)
  return `ε = ${formatNumber(distortion)}${distortion < 1 ? '' : ': no guarantee'}`
}
