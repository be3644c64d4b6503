// Hierarchical quadratic elements: λᵢ at each corner, and 4λᵢλⱼ on those edges that need it.
import { cellMeasure } from '../../../mesh/measure.ts'
import { cellCount, nodeCount, type Mesh } from '../../../mesh/mesh.ts'
import { barycentricSlopes } from '../../../mesh/simplex.ts'

/** The corners whose λ each function of a cell multiplies. */
export function shapesOf(dimension: number): number[][] {
  const corners = Array.from({ length: dimension + 1 }, (_, corner) => corner)
  return [
    ...corners.map((corner) => [corner]),
    ...corners.flatMap((a) => corners.slice(a + 1).map((b) => [a, b])),
  ]
}

export const heightOf = (shape: number[]): number => shape.length ** 2

const factorial = (n: number): number => (n < 2 ? 1 : n * factorial(n - 1))

/** The mean of a product of λ over a simplex. */
function meanOfProduct(factors: number[], dimension: number): number {
  const repeats = factors.reduce(
    (product, corner, k) => product * factors.slice(0, k + 1).filter((other) => other === corner).length,
    1,
  )
  return (factorial(dimension) * repeats) / factorial(dimension + factors.length)
}

/** The mean of φᵢφⱼ over a cell, or over its facet that lacks the corner `opposite`. */
export function meanProducts(dimension: number, opposite?: number): Float64Array {
  const shapes = shapesOf(dimension)
  const mean = (factors: number[]) =>
    opposite === undefined
      ? meanOfProduct(factors, dimension)
      : factors.includes(opposite)
        ? 0
        : meanOfProduct(factors, dimension - 1)
  return Float64Array.from(
    shapes.flatMap((a) => shapes.map((b) => heightOf(a) * heightOf(b) * mean([...a, ...b]))),
  )
}

/** The mean of ∇φᵢ·∇φⱼ is a sum of weight × ∇λₐ·∇λᵦ. Each term is its entry, a·corners + b, and its weight. */
function stiffnessTerms(dimension: number): Float64Array {
  const shapes = shapesOf(dimension)
  return Float64Array.from(
    shapes.flatMap((one, i) =>
      shapes.flatMap((other, j) =>
        one.flatMap((a, k) =>
          other.flatMap((b, l) => [
            i * shapes.length + j,
            a * (dimension + 1) + b,
            heightOf(one) *
              heightOf(other) *
              meanOfProduct([...one.toSpliced(k, 1), ...other.toSpliced(l, 1)], dimension),
          ]),
        ),
      ),
    ),
  )
}

/** ∫ ∇φᵢ·∇φⱼ of each cell in turn. */
export function cellStiffnesses(mesh: Mesh): Float64Array {
  const { dimension } = mesh
  const [corners, entries] = [dimension + 1, shapesOf(dimension).length ** 2]
  const terms = stiffnessTerms(dimension)
  const [entry, pair] = [0, 1].map((part) =>
    Int32Array.from({ length: terms.length / 3 }, (_, k) => terms[3 * k + part]),
  )
  const matrices = new Float64Array(cellCount(mesh) * entries)
  const [slopes, products] = [new Float64Array(corners * dimension), new Float64Array(corners ** 2)]
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    barycentricSlopes(mesh, cell, slopes)
    const measure = cellMeasure(mesh, cell)
    for (let a = 0; a < corners; a++)
      for (let b = 0; b < corners; b++) {
        let sum = 0
        for (let axis = 0; axis < dimension; axis++)
          sum += slopes[a * dimension + axis] * slopes[b * dimension + axis]
        products[a * corners + b] = measure * sum
      }
    for (let k = 0; k < entry.length; k++)
      matrices[cell * entries + entry[k]] += terms[3 * k + 2] * products[pair[k]]
  }
  return matrices
}

export const ABSENT = -1

/** The unknown of each function of each cell. The nodes' come first. */
export function numberShapes(
  mesh: Mesh,
  isCurved: (from: number, to: number) => boolean,
): { size: number; unknowns: Int32Array } {
  const { dimension, cells } = mesh
  const [shapes, nodes] = [shapesOf(dimension), nodeCount(mesh)]
  const unknowns = new Int32Array(cellCount(mesh) * shapes.length)
  const onEdge = new Map<number, number>()
  let size = nodes
  for (let at = 0; at < unknowns.length; at++) {
    const shape = shapes[at % shapes.length]
    const first = Math.floor(at / shapes.length) * (dimension + 1)
    const from = (unknowns[at] = cells[first + shape[0]])
    if (shape.length === 1) continue
    const to = cells[first + shape[1]]
    const edge = Math.min(from, to) * nodes + Math.max(from, to)
    let unknown = onEdge.get(edge)
    if (unknown === undefined) onEdge.set(edge, (unknown = isCurved(from, to) ? size++ : ABSENT))
    unknowns[at] = unknown
  }
  return { size, unknowns }
}
