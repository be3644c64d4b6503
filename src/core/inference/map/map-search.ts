import { sharpClassLevels, smoothClassLevels } from '../../priors/sharp/classes.ts'
import { phaseModel, Phases } from '../../parameters/phases.ts'
import { SharpPrior } from '../../priors/sharp/sharp-prior.ts'
import { sharpen } from '../../optimize/sharpen.ts'
import type { Inversion } from '../inversion.ts'
import type { Misfit } from '../../likelihood/misfit.ts'
import { growingSketch } from '../../optimize/growing-sketch.ts'
import { Objective, ObjectivePoint } from '../../optimize/objective.ts'
import type { NewtonIterate, Optimization, Optimizer } from '../../optimize/optimizer.ts'
import { recycled } from '../../optimize/recycled.ts'
import { reweighing } from '../../optimize/reweighing.ts'
import { trustRegion } from '../../optimize/trust-region.ts'
import type { Checkpoint, UncertaintyReport } from '../result.ts'
import type { Counts, Measured } from '../run-log.ts'
import type { OptimizerKind, SolverSettings } from '../settings.ts'
import { SketchedData } from '../../likelihood/sketch/sketched-data.ts'
import { checkSettings, type FullSettings } from '../capabilities.ts'

const OPTIMIZER_BY_KIND: Record<
  OptimizerKind,
  (start: ObjectivePoint, from: { priorWeight?: number }) => Optimizer
> = {
  recycled,
  'trust-region': trustRegion,
}
/** Whitening takes n²N operations. */
const MAX_WHITENED_SIZE = 4096

export type WarmStart = Pick<Checkpoint, 'x' | 'priorWeight'>

/** One search for the MAP point of an inversion: the sketch, the optimizer and the stop that the settings ask for. */
export class MapSearch {
  readonly settings: FullSettings
  readonly sketch?: SketchedData
  private readonly sharp?: { phases: Phases; prior: SharpPrior }

  constructor(
    private readonly inversion: Inversion,
    settings: SolverSettings,
  ) {
    const { problem, elements } = inversion
    const { inclusions } = problem.prior
    this.settings = checkSettings(problem, settings)
    const { sketch: kind, size, seed = 1, whiten = false, encode } = this.settings
    if (encode) inversion.encode(encode, seed)
    if (kind && size) this.sketch = new SketchedData(inversion, { kind, size, seed, whiten })
    if (inclusions)
      this.sharp = {
        phases: new Phases(inversion.prior.mean, inclusions),
        prior: new SharpPrior(elements, problem.prior),
      }
  }

  get counts(): Counts {
    const { pdeSolves, factorizations, prior } = this.inversion
    return { pdeSolves, factorizations, priorSolves: prior.solves + (this.sharp?.prior.solves ?? 0) }
  }

  /** A growing sketch and a sharpening prior cannot be made again from an iterate. */
  get isResumable(): boolean {
    return this.settings.size !== 'auto' && !this.sharp
  }

  /** From the prior mean, or from where another search left off. */
  *run(from?: WarmStart): Optimization {
    const { targetTau = -Infinity } = this.settings
    const run = this.optimize(from)
    for (;;) {
      const next = run.next()
      if (next.done) return next.value
      yield next.value
      if (this.measure(next.value).tau <= targetTau) return { ...next.value, stopReason: 'fitted' }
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
      pdeSolves: inversion.pdeSolves,
    }
  }

  /** For problems that look for objects in a known background. */
  classLevels(point: ObjectivePoint): Float64Array | undefined {
    const { sharp, inversion } = this
    const { problem, elements, prior } = inversion
    if (sharp)
      return sharpClassLevels(elements.pattern, sharp.prior.nodeMeasures, sharp.phases.filling(point.u))
    if (problem.electrodes || problem.baseline)
      return smoothClassLevels(point.u.map((value, node) => value - prior.mean[node]))
    return undefined
  }

  private start(from?: WarmStart): ObjectivePoint {
    const { sketch, sharp, inversion } = this
    const { workspace } = inversion
    // An informed sketch is made at the prior mean, wherever the search starts.
    const start = inversion.startingPoint(sketch ? undefined : from?.x)
    const misfit = this.misfitAt(start)
    start.objective.misfit = misfit
    if (sketch && from) start.moveTo(from.x)
    if (!sharp) return start
    const point = new ObjectivePoint(
      new Objective(workspace, phaseModel(workspace, inversion.model, sharp.phases), misfit, sharp.prior),
    )
    point.evaluate()
    return point
  }

  private misfitAt(point: ObjectivePoint): Misfit {
    const { size } = this.settings
    return this.sketch && typeof size === 'number'
      ? this.sketch.misfit(size, point.linearization)
      : this.inversion.misfit
  }

  private readonly reweigh = (point: ObjectivePoint): number => {
    const { readings } = this.inversion
    if (!readings.dependsOnFit) return 0
    const change = readings.reweigh(point.linearization.output)
    point.objective.misfit = this.misfitAt(point)
    point.evaluate()
    return change
  }

  private optimize(from?: WarmStart): Optimization {
    const { sketch, sharp, settings } = this
    const start = this.start(from)
    if (sharp) return sharpen(start, sharp.prior, this.reweigh, settings)
    const optimizer = OPTIMIZER_BY_KIND[settings.optimizer](start, { priorWeight: from?.priorWeight })
    if (this.inversion.readings.dependsOnFit) return reweighing(optimizer, this.reweigh, settings)
    if (!sketch || settings.size !== 'auto') return optimizer(settings)
    const trueTau = (point: ObjectivePoint) => this.measure({ point, cgIterations: 0 }).tau
    return growingSketch(start, optimizer, sketch, trueTau, settings)
  }
}
