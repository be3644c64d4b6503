// How much the readings say of each place, without a posterior.
import type { FieldKind } from '../../base/fields.ts'
import { Random } from '../../base/random.ts'
import { LinearElements } from '../../fem/linear-elements.ts'
import { compose } from '../../linalg/operator.ts'
import { FAR } from '../../mesh/ground/site.ts'
import { boundingBox, boxDiagonal } from '../../mesh/measure.ts'
import { reachAtNodes } from '../../priors/slopes/reach.ts'
import type { Optimum, Stage, StageResult } from '../stage.ts'

export const COVERAGE_FIELD: FieldKind<'coverage'> = {
  name: 'coverage',
  absent: { fault: 'This result has no coverage.', mend: 'Only a field of the ground has one.' },
}

/** The values at the nodes of which the readings say something, or all if there are none. */
export function whereCovered(values: Float64Array, coverage?: Float64Array): Float64Array {
  const covered = values.filter((_, node) => (coverage?.[node] ?? 1) >= 0.5)
  return covered.length > 0 ? covered : values
}

/** The side of the body that is imagined at a node: a share of the reach there, and at least so many spacings or that share of the sites' extent. */
const SIDE = { ofReach: 0.15, spacings: 1, ofExtent: 0.055 }
const CONTRAST = 2
/** A body that moves the readings by so many sigmas, all told, has a coverage of a half. */
const SEEN = 5
const PROBES = 64
const STREAM = 31

/** That body's change of the log conductivity, as a multiple of a unit change at the node alone. */
export function imaginedBodies(elements: LinearElements, sites: Float64Array): Float64Array {
  const { workspace, mesh, size } = elements
  return workspace.scoped(() => {
    const measures = workspace.vector(size)
    elements.addVolumeLoad(1, measures)
    const reaches = reachAtNodes(mesh, sites)
    const extent = boxDiagonal(boundingBox({ dimension: mesh.dimension, points: sites }))
    const least = Math.max(SIDE.spacings * reaches.reduce((a, b) => Math.min(a, b)), SIDE.ofExtent * extent)
    const sizes = reaches.map(
      (reach, node) =>
        (Math.log(CONTRAST) * (least + SIDE.ofReach * reach) ** mesh.dimension) / measures[node],
    )
    // These stand for all the earth beyond them, and not for their place.
    for (const node of mesh.boundaries.get(FAR) ?? []) sizes[node] = 0
    return sizes
  })
}

/** The lengths of the Jacobian's columns are estimated from random residuals. */
function reportCoverage({ inversion, iterate }: Optimum): StageResult {
  const { workspace, misfit, view } = inversion
  const jacobian = compose(workspace, misfit.operator, iterate.point.linearization)
  const random = new Random(0, STREAM)
  const coverage = workspace.scoped(() => {
    const [residuals, gradients] = [jacobian.rows, jacobian.columns].map((length) =>
      workspace.vector(PROBES * length),
    )
    for (let i = 0; i < residuals.length; i++) residuals[i] = random.uniform() < 0.5 ? -1 : 1
    jacobian.applyTranspose(residuals, gradients)
    return (view.imagined?.() ?? new Float64Array()).map((size, node) => {
      let squared = 0
      for (let i = node; i < gradients.length; i += jacobian.columns)
        squared += (size * gradients[i]) ** 2 / PROBES
      return squared / (squared + SEEN ** 2)
    })
  })
  return { report: {}, fields: { coverage }, findings: [] }
}

export const coverageStage: Stage = {
  runsFor: ({ inversion }) => !!inversion.view.imagined,
  run: reportCoverage,
}
