// Point electrodes on or in an unbounded earth: 2.5D under a line, and else 3D.
import type { ConductivitySpace } from '../../../fem/conductivity.ts'
import { DenseMatrix } from '../../../linalg/dense.ts'
import { sparseIdentity } from '../../../linalg/sparse.ts'
import { Workspace, type Vector } from '../../../linalg/workspace.ts'
import type { Mesh } from '../../../mesh/mesh.ts'
import type { Linearization } from '../../forward-model.ts'
import { REMOTE, type Quadrupoles } from '../../quadrupoles.ts'
import type { Survey } from '../../survey.ts'
import { EarthSolver } from './earth-solver.ts'
import { earthOf, strideOf, type Earth } from './earth.ts'
import { NearField } from './near-field.ts'
import { uniformResponses } from './uniform-earth.ts'

/** A correction beyond this factor is of a reading that nearly vanishes on a uniform earth, and says nothing of others. */
const MOST_CORRECTION = 1.5

/** Zₘₐ − Zₙₐ − Zₘᵦ + Zₙᵦ of each reading. */
function resistancesOf(responses: Float64Array, count: number, { electrodes }: Quadrupoles): Float64Array {
  const between = (source: number, receiver: number) =>
    source === REMOTE || receiver === REMOTE ? 0 : responses[source * count + receiver]
  const resistances = new Float64Array(electrodes.length / 4)
  for (let i = 0; i < electrodes.length; i += 4) {
    const [a, b, m, n] = [electrodes[i], electrodes[i + 1], electrodes[i + 2], electrodes[i + 3]]
    resistances[i / 4] = between(a, m) - between(a, n) - between(b, m) + between(b, n)
  }
  return resistances
}

function uniformOf(earth: Earth, solver: () => EarthSolver): NonNullable<Earth['uniform']> {
  if (earth.uniform) return earth.uniform
  const own = solver()
  const { workspace } = own
  return (earth.uniform = workspace.scoped(() => {
    const fields = own.createFields()
    if (!own.solve(workspace.vector(own.cells).fill(1), fields))
      throw new RangeError("The ground's mesh has flat cells.")
    return { exact: uniformResponses(workspace, earth, fields), modelled: own.responses(fields) }
  }))
}

/** Of an earth of 1 Ω·m under this topography. */
export const uniformResistances = (
  section: Mesh,
  points: Float64Array,
  quadrupoles: Quadrupoles,
): Float64Array =>
  Workspace.use((workspace) => {
    const earth = earthOf(workspace, section, points)
    return resistancesOf(
      uniformOf(earth, () => new EarthSolver(workspace, earth)).exact,
      earth.electrodes.length,
      quadrupoles,
    )
  })

/** Each reading's current, times the factor that makes it exact on a uniform earth. That takes out most of the mesh's error on others too. */
function scalesOf(
  { earth }: EarthSolver,
  uniform: NonNullable<Earth['uniform']>,
  near: NearField,
  quadrupoles: Quadrupoles,
): Float64Array {
  const exact = resistancesOf(uniform.exact, earth.electrodes.length, quadrupoles)
  const modelled = near.correct(resistancesOf(uniform.modelled, earth.electrodes.length, quadrupoles))
  return quadrupoles.currents.map((current, i) => {
    const correction = exact[i] / modelled[i]
    return Math.abs(Math.log(correction)) < Math.log(MOST_CORRECTION) ? current * correction : current
  })
}

/**
 * The output is each reading's voltage. There are few readings and unknowns beside the fields' entries, so the Jacobian
 * is written out. One copy serves all linearizations, as a trial point seldom needs it.
 */
export function groundSurvey(
  space: ConductivitySpace,
  points: Float64Array,
  quadrupoles: Quadrupoles,
): Survey {
  const { workspace, mesh } = space.elements
  const earth = earthOf(workspace, mesh, points)
  const { waves, width, pattern, welded } = earth
  const [rows, count] = [quadrupoles.currents.length, earth.electrodes.length]
  const stride = strideOf(earth)
  const solver = new EarthSolver(workspace, earth, space.site)
  workspace.require(8 * (rows * space.size + 2 * waves.length * pattern.size * stride))
  const uniform = uniformOf(earth, () => solver)
  const near = new NearField(solver, uniform, quadrupoles.electrodes)
  const scales = workspace.vector(scalesOf(solver, uniform, near, quadrupoles))
  const ends = workspace.indices(
    quadrupoles.electrodes.map((electrode) => (electrode === REMOTE ? count : electrode)),
  )
  const weights = workspace.vector(waves.map(({ weight }) => weight))
  const matrix = new DenseMatrix(workspace, rows, space.size)
  let writtenFor: Vector | undefined

  function jacobianOf(conductivities: Vector, fields: Vector): DenseMatrix {
    if (writtenFor === fields) return matrix
    matrix.values.fill(0)
    workspace.scoped(() => {
      const scratch = [width ** 2, rows, stride * (waves.length * width + 8)].map((length) =>
        workspace.vector(length),
      )
      const sizes = [solver.cells, mesh.dimension + 1, width, waves.length, stride, pattern.size, rows]
      const arrays = [
        solver.unknowns,
        solver.owners,
        solver.matrices,
        weights,
        conductivities,
        fields,
        ends,
        scales,
        ...scratch,
        matrix.values,
      ]
      workspace.kernels.quadrupoleJacobian(
        workspace.address(workspace.indices([...sizes, ...arrays.map((array) => workspace.address(array))])),
      )
    })
    near.differentiate(conductivities, scales, matrix)
    writtenFor = fields
    return matrix
  }

  function createLinearization(): Linearization {
    const [output, conductivities] = [workspace.vector(rows), workspace.vector(solver.cells)]
    const fields = solver.createFields()
    const applyTranspose = (y: Vector, out: Vector) =>
      jacobianOf(conductivities, fields).applyTranspose(y, out)
    return {
      rows,
      columns: space.size,
      output,
      predict(u) {
        if (writtenFor === fields) writtenFor = undefined
        solver.conductivities(u, conductivities)
        if (!solver.solve(conductivities, fields)) return false
        output.set(
          near
            .correct(resistancesOf(solver.responses(fields), count, quadrupoles), conductivities)
            .map((resistance, i) => resistance * scales[i]),
        )
        return output.every(Number.isFinite)
      },
      apply: (x, out) => jacobianOf(conductivities, fields).apply(x, out),
      applyTranspose,
      gradient: applyTranspose,
      fields() {
        const [inflow, outflow] = [0, 1].map((end) => {
          const potentials = new Float64Array(welded.length)
          if (ends[end] < count) solver.potentials(fields, ends[end], welded, potentials)
          return potentials
        })
        return {
          state: inflow.map((potential, node) => quadrupoles.currents[0] * (potential - outflow[node])),
        }
      },
    }
  }
  const { factor } = solver
  const before = { solves: factor.solves, factorizations: factor.factorizations }
  return {
    observe: sparseIdentity(workspace, rows),
    model: {
      createLinearization,
      // Without the uniform earth's, which only the first assembly of a mesh takes.
      get pdeSolves() {
        return factor.solves - before.solves
      },
      get factorizations() {
        return factor.factorizations - before.factorizations
      },
    },
  }
}
