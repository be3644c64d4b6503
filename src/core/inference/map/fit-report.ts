import type { Inversion } from '../inversion.ts'
import type { MapSearch } from './map-search.ts'
import type { NewtonIterate } from '../../optimize/optimizer.ts'
import type { Solution, Summary } from '../result.ts'
import { reportSketch } from '../../likelihood/sketch/guarantee.ts'
import { fitWarnings, outlierWarnings } from '../warnings.ts'

export interface Fit {
  figures: Pick<Summary, 'cost' | 'tau' | 'priorCost' | 'observations' | 'sketch' | 'encoding' | 'outliers'>
  fields: Pick<Solution, 'logConductivity' | 'state' | 'residuals' | 'classLevel'>
  warnings: string[]
}

/** How an iterate fits all of the readings. After mixtures of experiments, that takes a solve for each of them. */
export function reportFit(inversion: Inversion, search: MapSearch, iterate: NewtonIterate): Fit {
  const { allReadings: readings, workspace, problem } = inversion
  const { sketch, settings } = search
  const { point } = iterate
  const logConductivity = point.logConductivity()
  const { sketchCost = 0, sketchTau = 0, tau: fittedTau } = search.measure(iterate)
  let { linearization } = point
  if (settings.encode) {
    linearization = readings.model.createLinearization()
    linearization.predict(workspace.vector(logConductivity))
  }
  const misfitCost = readings.misfit.cost(linearization.output)
  const tau = (2 * misfitCost) / readings.count
  const guarantee =
    sketch &&
    reportSketch(
      { ...sketch.choice, size: sketch.size, whitened: sketch.isOrthonormal },
      { sketchCost, sketchTau, tau },
    )
  const classLevel = search.classLevels(point)
  const residuals = readings.residuals(linearization.output)
  const ofFit = guarantee?.warnings.length
    ? guarantee.warnings
    : fitWarnings(tau, readings.count, !!(sketch || settings.encode))
  return {
    figures: {
      cost: misfitCost + point.priorCost,
      tau,
      priorCost: point.priorCost,
      observations: readings.count,
      ...(guarantee && { sketch: guarantee.report }),
      ...(settings.encode && {
        encoding: { size: settings.encode, seed: settings.seed ?? 1, tau: fittedTau },
      }),
      ...(problem.isRobust && { outliers: readings.countOutliers(linearization.output) }),
    },
    fields: {
      logConductivity,
      state: linearization.state(),
      residuals,
      ...(classLevel && { classLevel }),
    },
    warnings: [...ofFit, ...(problem.isRobust || sketch ? [] : outlierWarnings(tau, residuals))],
  }
}
