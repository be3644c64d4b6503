import { InputError } from '../../base/errors.ts'
import { relay } from '../../base/generators.ts'
import { counted } from '../../base/wording.ts'
import type { Inversion } from '../inversion.ts'
import { MapSearch, type WarmStart } from './map-search.ts'
import type { Checkpoint } from '../result.ts'
import type { RunLog } from '../run-log.ts'
import type { SolverSettings } from '../settings.ts'
import type { Optimum, Step } from '../stage.ts'

/** What a search for the MAP point has from before it. */
export interface Head {
  calibration?: Checkpoint['calibration']
  start?: WarmStart
}

/** The stage that finds the MAP point. Each iterate from which it can be resumed carries a checkpoint. */
export function* findMap(
  inversion: Inversion,
  settings: SolverSettings,
  log: RunLog,
  { calibration, start }: Head,
): Generator<Step, Optimum> {
  const unknowns = inversion.prior.mean.length
  if (start && start.x?.length !== unknowns)
    throw new InputError(
      `Its x does not have a number for each of this problem's ${counted(unknowns, 'unknown')}.`,
      'Give a checkpoint of the same problem, with x as a Float64Array.',
      { key: 'checkpoint' },
    )
  const search = new MapSearch(inversion, settings)
  const last = yield* relay(search.run(start), (iterate) => {
    const step = log.add(search.measure(iterate), inversion.fieldAt(iterate.point))
    if (!search.isResumable) return step
    const reached = { x: iterate.point.x.slice(), priorWeight: iterate.recycled?.priorWeight }
    const state = { history: [...log.history], work: log.workWith(inversion.counts), calibration }
    return { ...step, checkpoint: { ...reached, ...state } }
  })
  return { inversion, search, iterate: last, log, calibration: calibration?.report }
}
