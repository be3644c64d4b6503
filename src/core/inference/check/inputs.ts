// The checks that need no solve.
import { findingsOf, type Finding } from '../../base/findings.ts'
import { formatNumber } from '../../mesh/wording.ts'
import { kindOf } from '../../physics/kinds.ts'
import { temperatureScaleWarnings } from '../../physics/loads/temperature-scale.ts'
import { parseUnit } from '../../units/compound.ts'
import type { Discipline } from '../../units/quantities.ts'
import type { Problem } from '../problem.ts'

/** From a still gas or an aerogel to diamond; from intact shale to a thick karst in m²/day; from glass to silver. */
const MATERIALS: Record<Discipline, [least: number, most: number]> = {
  heat: [1e-3, 5e3],
  groundwater: [1e-15, 1e6],
  electrical: [1e-18, 1e8],
}

/** `subject` names what has these log conductivities. */
export function materialFindings(
  { discipline, wording }: Problem,
  logConductivities: number[],
  subject: string,
): Finding[] {
  if (!discipline) return []
  const [least, most] = MATERIALS[discipline]
  const system = wording?.system
  if (system?.isSheet && discipline !== 'groundwater') return []
  const inSI = (system && parseUnit(system.conductivity)?.size) ?? 1
  const beyond = logConductivities
    .map((logarithm) => inSI * Math.exp(logarithm))
    .find((conductivity) => conductivity < least || conductivity > most)
  if (beyond === undefined) return []
  return findingsOf('no-such-material', 'doubt', [
    `${subject} a conductivity of ${formatNumber(beyond, 2)}, and in SI units no material is outside ${formatNumber(least, 1)} to ${formatNumber(most, 1)}. ` +
      'Check the units of the mesh and of the loads, and that prior.mean is a natural logarithm.',
  ])
}

/** All that can be said of a problem before it is solved. `noticed` are further warnings, which become notes. */
export function reviewInputs(problem: Problem, noticed: string[] = []): Finding[] {
  const { observations, prior, baseline } = problem
  const doubts = [
    ...findingsOf('temperature-scale', 'doubt', temperatureScaleWarnings(problem, observations)),
    ...kindOf(problem).review(problem),
    ...(problem.findings ?? []),
    ...(prior.hasFreeMean || baseline
      ? []
      : materialFindings(problem, [prior.mean], 'The prior mean stands for')),
  ]
  const notes = [...problem.warnings, ...noticed].filter(
    (warning) => !doubts.some(({ message }) => message === warning),
  )
  return [
    ...findingsOf('input', 'note', notes),
    ...findingsOf('setting-unused', 'note', problem.unusedKeys ?? []),
    ...doubts,
  ]
}
