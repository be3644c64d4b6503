import type { Inversion } from '../inversion.ts'
import { findGross, OutlierWatch } from './outlier-watch.ts'
import type { Checkpoint, UncertaintyReport } from '../result.ts'
import type { Measured } from '../run-log.ts'
import { withDefaults, type FullSettings, type SolverSettings } from '../settings.ts'
import type { Misfit } from '../../likelihood/misfit.ts'
import { SketchedData } from '../../likelihood/sketch/sketched-data.ts'
import type { ObjectivePoint } from '../../optimize/objective.ts'
import type { NewtonIterate, Optimization } from '../../optimize/optimizer.ts'
import { optimize, type Adaptations } from '../../optimize/schedules.ts'
import { isAdaptive, isReweighed } from '../../priors/prior.ts'

/** Whitening takes n²N operations. */
const MAX_WHITENED_SIZE = 4096

export type WarmStart = Pick<Checkpoint, 'x' | 'priorWeight'>

/** One search for the MAP point of an inversion: the sketch, the optimizer and the stop that the settings ask for. */
export class MapSearch {
  readonly settings: FullSettings
  readonly sketch?: SketchedData

  /** The settings have been checked, and any mixtures that they ask for are the inversion's. */
  constructor(
    private readonly inversion: Inversion,
    settings: SolverSettings,
  ) {
    this.settings = withDefaults(settings, inversion.parts.allReadings.count)
    const { sketch: kind, size, seed = 1, whiten = false } = this.settings
    if (kind && size) this.sketch = new SketchedData(inversion, { kind, size, seed, whiten })
  }

  /** A growing sketch and a sharpening prior cannot be made again from an iterate. */
  get isResumable(): boolean {
    return this.settings.size !== 'auto' && !isReweighed(this.inversion.prior)
  }

  /** From the prior mean, or from where another search left off. */
  *run(from?: WarmStart): Optimization {
    const { targetTau = -Infinity } = this.settings
    const search = { ...this.settings, start: this.start(from), priorWeight: from?.priorWeight }
    const run = optimize(search, this.adaptations())
    const { readings } = this.inversion
    const outliers = new OutlierWatch()
    // A sketch leaves sound readings unfitted too.
    const isWatched = !readings.weighing.isRobust && !this.sketch
    const areFaulty = ({ point }: NewtonIterate) =>
      !this.inversion.parts.blamesModel?.(readings.residuals(point.linearization.output))
    for (;;) {
      const next = run.next()
      if (next.done) {
        const isTheirFault =
          next.value.stopReason === 'no-descent' && outliers.arePersistent && areFaulty(next.value)
        return isTheirFault ? { ...next.value, stopReason: 'outliers' } : next.value
      }
      yield next.value
      if (this.measure(next.value).tau <= targetTau) return { ...next.value, stopReason: 'fitted' }
      if (isWatched) outliers.observe(readings.residuals(next.value.point.linearization.output))
      if (outliers.hasStalled && areFaulty(next.value)) return { ...next.value, stopReason: 'outliers' }
    }
  }

  /**
   * What the posterior is conditioned on. The paper's scaling would be overconfident by N/n, so a sketch is
   * whitened. One that grew to fit the readings stands for all of them.
   */
  likelihood(point: ObjectivePoint): { misfit: Misfit; data: UncertaintyReport['data'] } {
    const { sketch, inversion } = this
    const { size, encode } = this.settings
    if (!sketch || typeof size !== 'number' || size >= Math.min(inversion.readings.count, MAX_WHITENED_SIZE))
      return { misfit: inversion.misfit, data: encode ? 'whitened-sketch' : 'full' }
    const whitened = sketch.isOrthonormal
      ? sketch
      : new SketchedData(inversion, { ...sketch.choice, whiten: true })
    return { misfit: whitened.misfit(size, point.linearization), data: 'whitened-sketch' }
  }

  /** The true cost and τ take no PDE solve. */
  measure({ point, cgIterations }: NewtonIterate): Measured {
    const { sketch, inversion } = this
    const fullMisfit = sketch ? inversion.misfit.cost(point.linearization.output) : point.misfitCost
    return {
      cost: fullMisfit + point.priorCost,
      tau: (2 * fullMisfit) / inversion.readings.count,
      ...(sketch && {
        sketchCost: point.cost,
        sketchTau: sketch.tauOf(point.misfitCost),
        sketchSize: sketch.size,
      }),
      gradientNorm: point.gradientNorm,
      cgIterations,
      pdeSolves: inversion.counts.pdeSolves,
    }
  }

  private start(from?: WarmStart): ObjectivePoint {
    const { sketch, inversion } = this
    // An informed sketch is made at the prior mean, wherever the search starts.
    const start = inversion.startingPoint(sketch ? undefined : from?.x)
    start.objective.misfit = this.misfitAt(start)
    if (sketch && from) start.moveTo(from.x)
    // Even one step with outliers at their full weight can lead far astray, or undo what an earlier search set aside.
    const { readings } = inversion
    const hasGross = () => findGross(readings.residuals(start.linearization.output)).length > 0
    if (readings.weighing.isRobust && (from || hasGross())) this.reweigh(start)
    return start
  }

  private misfitAt(point: ObjectivePoint): Misfit {
    const { size } = this.settings
    return this.sketch && typeof size === 'number'
      ? this.sketch.misfit(size, point.linearization)
      : this.inversion.misfit
  }

  private readonly reweigh = (point: ObjectivePoint): number => {
    const { readings } = this.inversion
    const change = readings.reweigh(point.linearization.output)
    point.objective.misfit = this.misfitAt(point)
    // Released searches count a solve here, which the output does not need.
    if (isAdaptive(this.inversion.prior))
      point.misfitCost = point.objective.misfit.cost(point.linearization.output)
    else point.evaluate()
    return change
  }

  private adaptations(): Partial<Adaptations> {
    const { sketch, settings } = this
    const { prior, readings } = this.inversion
    const trueTau = (point: ObjectivePoint) => this.measure({ point, cgIterations: 0 }).tau
    return {
      ...(isReweighed(prior) && { prior }),
      ...(isAdaptive(prior) && { slopes: prior }),
      ...(readings.dependsOnFit && { misfit: this.reweigh }),
      ...(sketch && settings.size === 'auto' && { sketch: { growing: sketch, trueTau } }),
    }
  }
}
