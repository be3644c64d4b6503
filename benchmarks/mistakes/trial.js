import { join } from 'node:path'
import { loadProblem, solve } from '../../dist/index.js'
import { drawProblem } from './draw.js'
import { writeProblem } from './files.js'

const NORMAL_95 = 1.96

/** A node with no interval is not covered. */
function coverageOf({ logConductivity, posteriorStd }, truth) {
  const isCovered = (value, node) =>
    Math.abs(value - logConductivity[node]) <= NORMAL_95 * posteriorStd?.[node]
  return truth.filter(isCovered).length / truth.length
}

async function solveFile(file, truth) {
  try {
    const run = await solve(await loadProblem(file), { uncertainty: true, threads: 1 })
    const { verdict, findings = [], seconds, checks, estimates, converged, tau, observations } = run.record
    const coverage = coverageOf(run, truth)
    return { coverage, verdict, findings, seconds, converged, tau, observations, estimates, checks }
  } catch (error) {
    return { error: error.message }
  }
}

/** Draws, writes and solves one planned problem, and gives its row. */
export async function runTrial(plan, seed, parent) {
  let problem
  try {
    problem = drawProblem(plan, seed)
  } catch (error) {
    return { ...plan, error: `It could not be drawn: ${error.message}` }
  }
  const { stated, declared, size, carefulMeshError, truth } = problem
  const folder = join(parent, `${String(plan.id).padStart(3, '0')}-${plan.kind}-${plan.body}`)
  writeProblem(folder, problem)
  return {
    ...plan,
    discipline: stated.discipline,
    size,
    nodes: truth.length,
    carefulMeshError,
    ...(await solveFile(join(folder, 'problem.json'), truth)),
    ...(declared && { declared: await solveFile(join(folder, 'declared.json'), truth) }),
  }
}
