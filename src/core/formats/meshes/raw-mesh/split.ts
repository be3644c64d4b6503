import type { Shape } from './raw-mesh.ts'

/** The faces of each solid, anticlockwise from outside. */
// prettier-ignore
const FACES: Partial<Record<Shape, number[][]>> = {
  pyramid: [[0, 3, 2, 1], [0, 1, 4], [1, 2, 4], [2, 3, 4], [3, 0, 4]],
  prism: [[0, 2, 1], [3, 4, 5], [0, 1, 4, 3], [1, 2, 5, 4], [2, 0, 3, 5]],
  hexahedron: [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]],
}

/** The triangles that fan out from one corner, less those that a collapsed edge has left without area. */
function fan(polygon: number[], from: number): number[][] {
  const at = (step: number): number => polygon[(from + step) % polygon.length]
  return polygon
    .slice(2)
    .map((_, i) => [at(0), at(i + 1), at(i + 2)])
    .filter(([a, b, c]) => a !== b && b !== c && c !== a)
}

/** Cuts through the lowest node, so that all elements that share the face cut it alike. */
export const splitFace = (face: number[]): number[][] => fan(face, face.indexOf(Math.min(...face)))

/** The pulling triangulation: cones from the lowest node over the faces that do not hold it. */
function splitSolid(faces: number[][], corners: number[]): number[][] {
  const apex = Math.min(...corners)
  return faces
    .map((face) => face.map((corner) => corners[corner]))
    .filter((face) => !face.includes(apex))
    .flatMap(splitFace)
    .map((triangle) => [apex, ...triangle])
}

/** The sign of det(p₁ − p₀, …) of a triangle in the plane or a tetrahedron. */
function orientation(simplex: number[], points: Float64Array): number {
  const dimension = simplex.length - 1
  const edge = (to: number, axis: number): number =>
    points[simplex[to] * dimension + axis] - points[simplex[0] * dimension + axis]
  const minor = (a: number, b: number): number => edge(1, a) * edge(2, b) - edge(1, b) * edge(2, a)
  if (dimension === 2) return Math.sign(minor(0, 1))
  return Math.sign(minor(1, 2) * edge(3, 0) + minor(2, 0) * edge(3, 1) + minor(0, 1) * edge(3, 2))
}

/** The simplices of a quadrilateral or a solid; none if they would fold over one another. */
export function splitCell(shape: Shape, corners: number[], points: Float64Array): number[][] {
  const agree = (parts: number[][]): boolean =>
    Math.abs(parts.reduce((sum, part) => sum + orientation(part, points), 0)) === parts.length
  const faces = FACES[shape]
  if (faces) {
    const parts = splitSolid(faces, corners)
    return agree(parts) ? parts : []
  }
  // In the plane no neighbour sees the diagonal. The shorter is better, unless it runs outside a dart.
  const diagonal = (from: number): number => {
    const [a, b] = [2 * corners[from], 2 * corners[from + 2]]
    return Math.hypot(points[a] - points[b], points[a + 1] - points[b + 1])
  }
  // A tie goes to the lowest node, so that a cell that is listed twice is cut alike from any corner.
  const usual = corners.indexOf(Math.min(...corners)) % 2
  const starts = diagonal(1 - usual) < 0.999 * diagonal(usual) ? [1 - usual, usual] : [usual, 1 - usual]
  return starts.map((from) => fan(corners, from)).find(agree) ?? []
}
