import { LinearElements } from '../fem/linear-elements.ts'
import { meanLength } from './settings.ts'

/** The elements in coordinates where a prior with these lengths is the same in all directions. Volumes do not change. */
export function isotropicElements(elements: LinearElements, lengths: number | number[]): LinearElements {
  if (!Array.isArray(lengths)) return elements
  const { mesh, workspace } = elements
  const { dimension, points } = mesh
  const stretches = lengths.map((length) => meanLength({ correlationLength: lengths }) / length)
  const stretched = points.map((value, i) => (value - points[i % dimension]) * stretches[i % dimension])
  return new LinearElements(workspace, { ...mesh, points: stretched }, elements)
}
