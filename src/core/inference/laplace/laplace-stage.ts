import { endToEnd, mapFields, type FieldKind, type NamedFields } from '../../base/fields.ts'
import { findingsOf, type Finding } from '../../base/findings.ts'
import { relay } from '../../base/generators.ts'
import type { Optimum, Stage, StageResult, Step } from '../stage.ts'
import { narrowPriorWarnings, offCentreWarnings } from '../warnings.ts'
import { isAdaptive } from '../../priors/prior.ts'
import { quantifyUncertainty, type Uncertainty } from './uncertainty.ts'

const EDGES_FIXED =
  'The intervals take the edges of the field to be where they were found. Near an edge, and where a body may have been missed, they are too narrow.'

const absent = (name: string) => ({
  fault: `This result has no ${name}.`,
  mend: 'Solve again with --uncertainty.',
})

export const POSTERIOR_FIELDS = [
  { name: 'posteriorStd', absent: absent('posteriorStd') },
  { name: 'varianceReduction', absent: absent('varianceReduction') },
  { name: 'samples', series: 'sample' },
  { name: 'modes', series: 'mode' },
] as const satisfies FieldKind[]

function posteriorFields(
  { inversion, iterate }: Optimum,
  { fields, changes, modes }: Uncertainty,
): NamedFields {
  const { ofUnknowns, combine } = inversion.view
  for (const change of [...changes, ...modes]) combine?.(change)
  const centre = inversion.fieldAt(iterate.point)
  return {
    ...mapFields(fields, ofUnknowns),
    samples: endToEnd(changes.map((change) => ofUnknowns(change).map((value, i) => centre[i] + value))),
    modes: endToEnd(modes.map(ofUnknowns)),
  }
}

function* approximate(optimum: Optimum): Generator<Step, StageResult> {
  const { inversion, search, iterate, log } = optimum
  const { point } = iterate
  const { misfit, data } = search.likelihood(point)
  point.objective.misfit = misfit
  const uncertainty = yield* relay(quantifyUncertainty(iterate, undefined, inversion.view.combine), (rank) =>
    log.latest(inversion.fieldAt(point), `Finding the uncertainty: ${rank} directions so far`),
  )
  optimum.uncertainty = uncertainty
  return {
    report: { eigenvalues: uncertainty.eigenvalues, uncertainty: { ...uncertainty.report, data } },
    fields: posteriorFields(optimum, uncertainty),
    findings: [
      ...findingsOf('posterior-cut-short', 'note', uncertainty.warnings),
      ...findingsOf('edges-fixed', 'note', isAdaptive(inversion.prior) ? [EDGES_FIXED] : []),
      ...intervalFindings(optimum),
    ],
  }
}

/** Why intervals of this run may not hold. */
export const intervalFindings = ({ search, iterate, calibration }: Optimum): Finding[] => [
  ...findingsOf('posterior-off-centre', 'doubt', offCentreWarnings(search.settings, iterate.stopReason)),
  ...findingsOf('prior-narrow', 'doubt', narrowPriorWarnings(calibration)),
]

/** The posterior as a Gaussian at the optimum. */
export const laplaceStage: Stage = {
  runsFor: ({ search }) => !!search.settings.uncertainty,
  run: approximate,
}
