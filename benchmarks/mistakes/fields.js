import { LinearElements, MaternPrior, placeSensors, Workspace } from './core.js'

export function drawField(mesh, prior, dice) {
  return Workspace.use((workspace) => {
    const elements = new LinearElements(workspace, mesh)
    const field = workspace.vector(elements.size)
    new MaternPrior(elements, prior).sample(dice, field)
    return field.slice()
  })
}

/** A nodal field of `mesh`, at `points`. */
export function interpolate(mesh, field, points) {
  const { nodes, weights } = placeSensors(mesh, { points }).sensors
  const corners = mesh.dimension + 1
  const values = new Float64Array(nodes.length / corners)
  nodes.forEach((node, i) => (values[Math.floor(i / corners)] += weights[i] * field[node]))
  return values
}

/** The same shape with `factor` times as many cells along each axis. */
export function refined(shape, factor) {
  const scale = (cells) => Math.round(cells * factor)
  const { resolution } = shape
  return { ...shape, resolution: Array.isArray(resolution) ? resolution.map(scale) : scale(resolution) }
}
