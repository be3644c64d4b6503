import type { FieldKind } from '../../base/fields.ts'
import { findingsOf, unusedSetting } from '../../base/findings.ts'
import { counted } from '../../base/wording.ts'
import { median } from '../../base/median.ts'
import { reportSketch } from '../../likelihood/sketch/guarantee.ts'
import { ObjectivePoint } from '../../optimize/objective.ts'
import { isConverged } from '../../optimize/optimizer.ts'
import type { Linearization } from '../../physics/forward-model.ts'
import { outliersOf } from '../check/outliers.ts'
import { Inversion } from '../inversion.ts'
import type { Optimum, Stage, StageResult } from '../stage.ts'
import { fitWarnings, largestFittedTau, stopWarnings } from '../warnings.ts'

export const CONDUCTIVITY_FIELDS = [
  { name: 'logConductivity' },
  { name: 'conductivity', derived: { from: 'logConductivity', by: Math.exp } },
] as const satisfies FieldKind[]

/** After mixtures of experiments, the model of all the readings takes a solve for each of them. */
function solutionForAll(inversion: Inversion, point: ObjectivePoint): Linearization {
  const { allReadings, mixtures } = inversion.parts
  if (!mixtures) return point.linearization
  const solution = inversion.modelOf(allReadings).createLinearization()
  solution.predict(point.u)
  return solution
}

function reportFit({ inversion, search, iterate }: Optimum): StageResult {
  const { allReadings: readings, view } = inversion.parts
  const { isRobust, outlierLimit } = readings.weighing
  const { sketch, settings } = search
  const { point, stopReason } = iterate
  const { sketchCost = 0, sketchTau = 0, tau: fittedTau } = search.measure(iterate)
  const solution = solutionForAll(inversion, point)
  const misfitCost = readings.misfit.cost(solution.output)
  const tau = (2 * misfitCost) / readings.count
  const guarantee =
    sketch &&
    reportSketch(
      { ...sketch.choice, size: sketch.size, whitened: sketch.isOrthonormal },
      { sketchCost, sketchTau, tau },
    )
  const residuals = readings.residuals(solution.output)
  const { values, sigma } = readings.observations
  const outliers = outlierLimit
    ? outliersOf(residuals).beyond.length
    : isRobust
      ? readings.countOutliers(solution.output)
      : undefined
  const isTargetMissed =
    settings.targetTau && settings.size !== 'auto' && isConverged(stopReason) && stopReason !== 'fitted'
  const ofFit = guarantee?.warnings.length
    ? guarantee.warnings
    : fitWarnings(tau, readings.count, !!(sketch || settings.encode), inversion.parts.unfittedMend)
  return {
    report: {
      converged: isConverged(stopReason),
      stopReason,
      cost: misfitCost + point.priorCost,
      tau,
      priorCost: point.priorCost,
      observations: readings.count,
      sigma: median(sigma),
      ...(guarantee && { sketch: guarantee.report }),
      ...(settings.encode && {
        encoding: { size: settings.encode, seed: settings.seed ?? 1, tau: fittedTau },
      }),
      ...(isRobust && !(outlierLimit && outliers === 0) && { outliers }),
    },
    fields: {
      [view.field]: inversion.fieldAt(point),
      predicted: residuals.map((residual, i) => values[i] + residual * sigma[i]),
      ...solution.fields(),
      residuals,
      ...view.derive?.(point.u),
    },
    findings: [
      ...findingsOf(
        'wild-readings',
        'note',
        outlierLimit && outliers
          ? [
              `${counted(outliers, 'reading')} lay far from the fit of all the others. Any that is missed by over ${outlierLimit} times the noise counts for less.`,
            ]
          : [],
      ),
      ...findingsOf('not-converged', 'failure', stopWarnings(stopReason, settings.maxIterations)),
      ...findingsOf(
        'setting-unused',
        'note',
        isTargetMissed
          ? [unusedSetting('targetTau', `the search ended at τ = ${tau.toPrecision(3)} without reaching it`)]
          : [],
      ),
      ...(tau > largestFittedTau(readings.count)
        ? findingsOf('not-fitted', 'doubt', ofFit)
        : findingsOf('sketch-interval', 'note', ofFit)),
    ],
  }
}

/** The fields at the optimum, and how they fit all of the readings. */
export const fitStage: Stage = { runsFor: () => true, run: reportFit }
