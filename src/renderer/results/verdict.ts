import { formatCount, formatNumber } from '../../core/figures/format.ts'
import type { Summary } from '../../core/inference/result.ts'
import { breaksInterval, reportSketch } from '../../core/likelihood/sketch/guarantee.ts'
import {
  cutShortWarnings,
  fitWarnings,
  largestFittedTau,
  stopWarnings,
} from '../../core/inference/warnings.ts'

export type Fit = 'fitted' | 'not-fitted' | 'too-close'

export interface Verdict {
  kind: Fit | 'not-converged'
  tone: 'good' | 'warning'
  title: string
  text: string
  /** Likely causes, each with what to try. */
  advice: string[]
  /** The run's warnings, but for those that the verdict has put in its own words. */
  warnings: string[]
}

/** 0.5, or with few readings three standard deviations below the mean of χ²/N (Wilson and Hilferty). */
function smallestFittedTau(observations: number): number {
  const variance = 2 / (9 * observations)
  return Math.min(0.5, (1 - variance - 3 * Math.sqrt(variance)) ** 3)
}

export function fitOf({ tau, observations }: Pick<Summary, 'tau' | 'observations'>): Fit {
  if (tau < smallestFittedTau(observations)) return 'too-close'
  return tau <= largestFittedTau(observations) ? 'fitted' : 'not-fitted'
}

const LARGER_SKETCH =
  'The sketch may be too small to stand for all the readings. Run a larger one, or the full data.'
const CAUSES_OF_MISFIT = [
  'The noise may be larger than you stated. Check it, and its unit, under Measurements.',
  'The prior may be too narrow or too smooth. Allow more variation, or smaller features.',
  'A boundary condition or the source may be wrong. Look at the residuals: a pattern shows where.',
]

function judge({ tau, observations, converged, stopReason, newtonIterations, sketch, solver }: Summary) {
  const factor = formatNumber(Math.sqrt(tau), 2)
  const miss = `misses the readings by ${factor === '1' ? 'about' : `${factor} times`} their noise (τ = ${formatNumber(tau)}; near 1 is a good fit).`
  if (stopReason === 'unfitted') {
    return {
      kind: 'not-fitted' as const,
      title: 'The sketch could not fit the data',
      text: `It was grown to ${formatCount(sketch?.size ?? 0)} rows, where the fit stopped improving short of its target. The model ${miss}`,
      advice: ['Solve on the full data. If τ stays high, the sketch is not the cause.', ...CAUSES_OF_MISFIT],
    }
  }
  if (stopReason === 'outliers') {
    return {
      kind: 'not-converged' as const,
      title: 'A few readings cannot be fitted',
      text: `They lie far beyond all others and distort the field, so the solver stopped. The field so far ${miss}`,
      advice: [
        'Look for them in the residuals. Remove faulty readings, such as dead pixels or a code like -9999.',
        'Or tick “Some readings may be far off” under Measurements.',
      ],
    }
  }
  if (!converged) {
    const isAtLimit = stopReason === 'iteration-limit'
    const iterations = `${newtonIterations} iteration${newtonIterations === 1 ? '' : 's'}`
    return {
      kind: 'not-converged' as const,
      title: 'The solver stopped before it found the best fit',
      text: `${isAtLimit ? `It reached its limit of ${iterations}` : 'It could not improve the field any further'}. The field so far ${miss}`,
      advice: isAtLimit
        ? ['Start a new run with a higher limit on iterations.']
        : [
            'The stated noise may be far below the true noise. Check it, and its unit, under Measurements.',
            'The typical conductivity of the prior may be far from the true one. Check it under Prior.',
          ],
    }
  }
  const kind = fitOf({ tau, observations })
  const isAtTarget = stopReason === 'fitted'
  const stop = `The solver stopped at its target of τ = ${formatNumber(solver.targetTau ?? tau)}, so the field is smoother than the best fit.`
  const text = `The model ${miss}${isAtTarget ? ` ${stop}` : ''}`
  if (kind === 'fitted') return { kind, text, title: 'The data are fitted to their noise', advice: [] }
  if (kind === 'not-fitted') {
    const causes = sketch ? [LARGER_SKETCH, ...CAUSES_OF_MISFIT] : CAUSES_OF_MISFIT
    const advice = isAtTarget ? ['Start a new run with a target τ near 1, or with none.'] : causes
    return { kind, text, title: 'The data are not fitted to their noise', advice }
  }
  return {
    kind,
    text,
    title: 'The fit is closer than the noise allows',
    advice: [
      'The noise may be smaller than you stated. Lower it under Measurements to bring out more detail.',
      'If the noise is right, the field is following it, and its fine detail may be false. Narrow or smooth the prior.',
    ],
  }
}

/** What is added to the verdict. One with `advice` is a reason for care. */
interface Note {
  text: string
  advice?: string[]
}

function sketchNotes({ sketch, tau, stopReason }: Summary, kind: Verdict['kind']): Note[] {
  if (!sketch || !breaksInterval(sketch)) return []
  // Such a run was steered by the true τ.
  if (stopReason === 'fitted' || stopReason === 'unfitted') return []
  const own = `τ′ = ${formatNumber(sketch.tau)}`
  if (sketch.whitened) {
    return [
      {
        text: `The whitened sketch’s own ${own} is of its ${formatCount(sketch.size)} rows alone, so judge this run by τ.`,
      },
    ]
  }
  const [low, high] = sketch.interval
  const interval = `${formatNumber(low)} to ${formatNumber(high)}`
  return [
    {
      text: `This τ is ${tau > high ? 'above' : 'below'} the ${interval} expected from the sketch’s own ${own}, so judge this run by τ.`,
      advice: kind === 'fitted' ? ['A larger sketch brings τ′ closer to τ.'] : [],
    },
  ]
}

function posteriorNotes({ calibration, uncertainty }: Summary): Note[] {
  const notes: Note[] = []
  if (calibration?.chose.sigma)
    notes.push({ text: 'The noise was estimated from this fit, so check the residuals for a pattern.' })
  else if (calibration?.rule === 'morozov')
    notes.push({ text: 'The prior was chosen to give this fit, so check the residuals for a pattern.' })
  if (uncertainty && !uncertainty.isResolved) {
    const factor = formatNumber(Math.sqrt(1 + uncertainty.largestUnresolved))
    notes.push({
      text: `Memory cut the uncertainty short at ${formatCount(uncertainty.rank)} directions, so its intervals are too wide, by a factor of up to about ${factor}.`,
      advice: [
        'A coarser mesh leaves room for more of the uncertainty. The intervals of regions are not affected.',
      ],
    })
  }
  return notes
}

function otherWarnings({
  tau,
  observations,
  sketch,
  stopReason,
  solver,
  uncertainty,
  warnings,
}: Summary): string[] {
  const covered = [
    ...fitWarnings(tau, observations, !!sketch),
    ...(uncertainty ? cutShortWarnings(uncertainty) : []),
    ...stopWarnings(stopReason, solver.maxIterations ?? 0),
    ...(sketch ? reportSketch(sketch, { sketchCost: sketch.cost, sketchTau: sketch.tau, tau }).warnings : []),
  ]
  return warnings.filter((warning) => !covered.includes(warning))
}

/** Whether a run can be trusted, in plain words. It goes by the τ of all the readings, never by a sketch's. */
export function verdictOf(summary: Summary): Verdict {
  const { kind, title, text, advice } = judge(summary)
  const notes = [...sketchNotes(summary, kind), ...posteriorNotes(summary)]
  return {
    kind,
    title,
    tone: kind === 'fitted' && !notes.some((note) => note.advice) ? 'good' : 'warning',
    text: [text, ...notes.map((note) => note.text)].join(' '),
    advice: [...advice, ...notes.flatMap((note) => note.advice ?? [])],
    warnings: otherWarnings(summary),
  }
}
