// The checks of a solved problem, beyond those that any model gets.
import { InputError } from '../../base/errors.ts'
import { doubt, findingsOf, TAKEN_AS_EXACT, type Finding } from '../../base/findings.ts'
import { median } from '../../base/median.ts'
import { isRough } from '../../base/rough.ts'
import { OUTLIER } from '../../likelihood/robust.ts'
import { nodeCount } from '../../mesh/mesh.ts'
import { formatNumber } from '../../mesh/wording.ts'
import { kindOf } from '../../physics/kinds.ts'
import { hasField, meanAtNodes } from '../../priors/settings.ts'
import type { AssembledProblem } from '../assemble.ts'
import { whyNot } from '../capabilities.ts'
import { traitsOf, type Problem } from '../problem.ts'
import type { Summary } from '../result.ts'
import type { Optimum } from '../stage.ts'
import {
  GROSS_TAU,
  isAtBestFit,
  outlierCause,
  outlierFindings,
  worstByName,
  type Checks,
  type Sofar,
} from './check-stage.ts'
import { diagnose, LOW_NOISE } from './diagnose.ts'
import { groundFitFindings } from './ground-fit.ts'
import { materialFindings } from './inputs.ts'
import { canTestMesh } from './mesh-error.ts'
import { areOutliersInPatches, findPattern, hasHeavyTail } from './statistics.ts'
import { exactLoads, nameOfNumber } from './suspects.ts'

/** Sharp objects are few, in a background that is as stated: the most of the body that they fill, and its greatest change. */
const SHARP = { share: 0.35, background: 0.05 }
/** Of ln k: a free level that is less sure than this has not been found. */
const UNFIXED_LEVEL = 2
/** Without a posterior at hand, the suspects need one of their own. */
const MAX_EXAMINED_NODES = 5e4
const MAX_NAMED = 6
const UNCHECKED_SIGMA = doubt(
  'sigma-unchecked',
  'An automatic sigma takes up any error of the model, and only a run to the optimum of the full data can be checked for that. Solve once without a sketch or a target, and then give the sigma that it finds.',
)
const UNTESTED_MESH: Finding = {
  id: 'mesh-untested',
  level: 'note',
  message:
    'The refined mesh has too many nodes for its error to be tested. If in doubt, halve the sizes under "refine", and compare the two results.',
}
const MINORITY =
  'Most of the misfit comes from a minority of the readings, as from faulty sensors or swapped leads. Find them among the residuals.'
/** A search learns about this many informed directions for each CG iteration. Each takes one reading's noise. */
const DIRECTIONS_AN_ITERATION = 3

/** The findings that say that something is wrong, but not what. */
const SYMPTOMS = [
  ...[
    'not-converged',
    'not-fitted',
    'cost-high',
    'field-far-from-prior',
    'level-far-from-prior',
    'estimate-far-from-prior',
  ],
  ...['residual-pattern', 'outliers-in-patches', 'objects-everywhere', 'background-differs'],
]

function takenAsExact(problem: Problem, optimum: Optimum): Finding {
  const { stated, mesh, exchange, baseline, prior } = problem
  const own = kindOf(problem).ownChecks?.exact(problem)
  if (own)
    return {
      id: TAKEN_AS_EXACT,
      level: 'note',
      message: `The result takes as exact: ${own.join('; ')}. An error in these can leave no trace in the fit.`,
    }
  const reach = !isAtBestFit(optimum)
    ? ' This run stopped short of the best fit of all the readings, so it was checked only for its misfit and its field.'
    : optimum.uncertainty || baseline || prior.inclusions
      ? ''
      : ' A run with uncertainty is checked for more mistakes.'
  const loads = stated ? exactLoads(stated).map(({ path }) => nameOfNumber(path)) : ['the loads']
  const { offset, gain, shift } = stated?.observations ?? {}
  const ofSensors = [
    !shift?.some(isRough) && 'places',
    !isRough(offset) && !baseline && 'offset',
    !isRough(gain) && 'gain',
  ].filter(Boolean)
  const exact = [
    ...loads.slice(0, MAX_NAMED),
    loads.length > MAX_NAMED && `${loads.length - MAX_NAMED} more such numbers`,
    ofSensors.length > 0 && `the sensors' ${ofSensors.join(', ')}`,
    mesh.dimension < 3 && !exchange && 'that nothing is lost through the faces',
    'the shape of the body',
  ]
  return {
    id: TAKEN_AS_EXACT,
    level: 'note',
    message:
      `The result and its intervals take as exact: ${exact.filter(Boolean).join('; ')}. ` +
      `An error in these can leave no trace, so state as rough whatever is not exact.${reach}`,
  }
}

function sharpFindings({ problem }: AssembledProblem, { fields, report }: Sofar): Finding[] {
  const { mesh, prior, baseline } = problem
  if (!prior.inclusions) return []
  const { classLevel, logConductivity } = fields
  const share = classLevel.filter((level) => Math.abs(level) >= 1).length / classLevel.length
  const background = meanAtNodes(mesh, prior)
  const level = (report.estimates?.['prior.mean']?.value ?? prior.mean) - prior.mean
  const change = median(logConductivity.map((value, node) => value - background[node] - level))
  if (share > SHARP.share)
    return [
      doubt(
        'objects-everywhere',
        `Objects fill ${Math.round(100 * share)} % of the body. They are more likely making up for an error in the model.`,
      ),
    ]
  if (baseline || Math.abs(change) < SHARP.background) return []
  const factor = formatNumber(Math.exp(change), 3)
  return [
    doubt(
      'background-differs',
      `Most of the body has ${factor} times the stated background's conductivity, so the objects may be making up for that.`,
    ),
  ]
}

/** What the result itself shows to be wrong. */
function symptomsOf(assembled: AssembledProblem, sofar: Sofar): Finding[] {
  const { problem } = assembled
  const { baseline, sigma = 0, estimates } = sofar.report as Partial<Summary>
  const sorted = sofar.fields.logConductivity.slice().sort()
  const extremes = [0.02, 0.98].map((share) => sorted[Math.floor(share * sorted.length)])
  const isSaid = (id: string) => sofar.findings.some((finding) => finding.id === id)
  const unfixed = (estimates?.['prior.mean']?.std ?? 0) > UNFIXED_LEVEL && !isSaid('level-unknown')
  const unevenBaseline = !hasField(problem.prior) && baseline && baseline.rmsError > OUTLIER * sigma
  return [
    ...sharpFindings(assembled, sofar),
    ...(problem.refined && !canTestMesh(problem.mesh) ? [UNTESTED_MESH] : []),
    ...(isSaid('no-such-material') ? [] : materialFindings(problem, extremes, 'The field reaches')),
    ...findingsOf(
      'level-unknown',
      'doubt',
      unfixed
        ? [
            'The readings hardly fix the level of the conductivity, so only its ratios mean anything. Give prior.mean from what you know of the material.',
          ]
        : [],
    ),
    ...findingsOf(
      'baseline-not-uniform',
      'doubt',
      unevenBaseline
        ? [
            'The estimates take the baseline to be of a uniform body, and no uniform body fits it to its noise. If it is of the same materials, solve each set of readings without a baseline, and compare.',
          ]
        : [],
    ),
  ]
}

/** The checks of a problem. `given` is as it was stated, but for a calibrated sigma and std. */
export const problemChecks = (given: Problem, assembled: AssembledProblem): Checks =>
  function* (optimum, sofar) {
    const { problem } = assembled
    const { mesh, observations, stated } = problem
    const { inversion, iterate, log, uncertainty } = optimum
    const isAtPoints = !whyNot('sensorErrors', traitsOf(problem))
    const { residuals } = sofar.fields
    const findings = symptomsOf(assembled, sofar)
    if (!isAtBestFit(optimum) && optimum.calibration?.chose.sigma) findings.push(UNCHECKED_SIGMA)
    if (!isAtBestFit(optimum)) return [...findings, takenAsExact(problem, optimum)]

    findings.push(...groundFitFindings(problem, sofar.fields))
    const whitened = inversion.workspace.vector(inversion.misfit.data.length)
    inversion.misfit.residual(iterate.point.linearization.output, whitened)
    const pattern = isAtPoints ? findPattern(mesh.dimension, observations, whitened.slice()) : undefined
    // Where nothing is fitted, that says it all.
    const isGross = (sofar.report.tau ?? 0) > GROSS_TAU
    if (pattern && !isGross)
      findings.push(
        doubt(
          'residual-pattern',
          `The residuals have a pattern: neighbours have a correlation of ${formatNumber(pattern.correlation, 2)}, where noise has none.`,
        ),
      )
    const isPatchy = isAtPoints && areOutliersInPatches(mesh.dimension, observations, residuals)
    if (isPatchy && !isGross)
      findings.push(
        doubt(
          'outliers-in-patches',
          'The readings that are far off lie together, unlike faulty sensors. The model is more likely wrong there.' +
            worstByName(residuals, observations.origin?.names),
        ),
      )
    const names = observations.origin?.names
    const scattered = isPatchy || problem.isRobust ? [] : outlierFindings(sofar, names)

    const symptoms = [...sofar.findings, ...findings].filter(({ id }) => SYMPTOMS.includes(id))
    const { tau = 1, cgIterations = 0 } = sofar.report
    const mayBeLow =
      tau < LOW_NOISE * (1 - (DIRECTIONS_AN_ITERATION * cgIterations) / residuals.length) &&
      !problem.prior.inclusions
    const isWorthIt =
      uncertainty || ((symptoms.length > 0 || mayBeLow) && nodeCount(mesh) <= MAX_EXAMINED_NODES)
    const canExamine =
      stated &&
      !kindOf(problem).ownChecks &&
      !whyNot('roughValues', traitsOf(problem)) &&
      !problem.baseline &&
      (isPatchy || iterate.stopReason !== 'outliers')
    if (!isWorthIt || !canExamine) return [...findings, ...scattered, takenAsExact(problem, optimum)]
    if (symptoms.length > 0)
      yield log.latest(inversion.fieldAt(iterate.point), 'Looking for the cause of a doubt')
    const hasTail = !isPatchy && !problem.isRobust && hasHeavyTail(residuals)
    const [tail] =
      scattered.length > 0
        ? scattered
        : hasTail
          ? [outlierCause(MINORITY + worstByName(residuals, names))]
          : []
    try {
      findings.push(
        ...diagnose(given, assembled, stated, optimum, { symptoms, pattern, isGross, isAtPoints, tail }),
      )
    } catch (error) {
      // Memory that has run out must not cost the result.
      if (!(error instanceof InputError)) throw error
      findings.push(
        ...scattered,
        ...findingsOf('not-examined', 'note', [`The likely mistakes could not be tested. ${error.fault}`]),
      )
    }
    return [...findings, takenAsExact(problem, optimum)]
  }
