import { verdictOfFindings } from '../../src/core/base/findings.ts'
import { reportSketch } from '../../src/core/likelihood/sketch/guarantee.ts'
import { vocabularyOf } from '../../src/renderer/vocabulary.ts'

export function summaryOf({
  tau = 1,
  observations = 1000,
  sketchTau = 0,
  stopReason = 'optimal',
  findings = [],
} = {}) {
  const guarantee =
    sketchTau && reportSketch({ kind: 'gaussian', size: 50, seed: 1 }, { sketchCost: 9, sketchTau, tau })
  return {
    tau,
    observations,
    stopReason,
    converged: stopReason === 'optimal',
    newtonIterations: 7,
    solver: { maxIterations: 7, ...(guarantee && { sketch: 'gaussian', size: 50, seed: 1 }) },
    sketch: guarantee?.report,
    findings,
    verdict: verdictOfFindings(findings),
  }
}

export const runOf = (
  id,
  { sketch = undefined, problemKey = 'p', status = 'done', label = id, findings = [] } = {},
) => ({
  id,
  label,
  status,
  problemKey,
  settings: { sketch },
  history: [],
  record: status === 'done' ? summaryOf({ sketchTau: sketch ? 0.9 : 0, findings }) : undefined,
})

export const sourcesOf = (changes = {}) => ({
  mesh: { dimension: 1, points: Float64Array.of(0, 1), cells: Int32Array.of(0, 1), boundaries: new Map() },
  sensors: Float64Array.of(0.5),
  readings: Float64Array.of(3),
  truth: Float64Array.of(0, Math.log(2)),
  logConductivity: Float64Array.of(0, Math.log(4)),
  words: vocabularyOf({ discipline: 'electrical' }),
  isLog: false,
  ...changes,
})
