type Address = number

type SparseProduct = (
  rows: number,
  rowStart: Address,
  columns: Address,
  values: Address,
  scale: number,
  x: Address,
  out: Address,
) => void

type SparseRowsProduct = (
  rows: number,
  rowStart: Address,
  columns: Address,
  values: Address,
  width: number,
  x: Address,
  y: Address,
) => void

/** Each is described where `assembly/` defines it. */
export interface NumericKernels {
  dot(length: number, x: Address, y: Address): number
  combine(length: number, a: number, x: Address, b: number, y: Address): void
  rotate(length: number, cosine: number, sine: number, x: Address, y: Address): void
  denseProduct(
    rows: number,
    columns: number,
    a: Address,
    stride: number,
    count: number,
    scale: number,
    x: Address,
    out: Address,
    outStride: number,
  ): void
  denseTransposeProduct(
    rows: number,
    columns: number,
    a: Address,
    stride: number,
    count: number,
    y: Address,
    out: Address,
    outStride: number,
  ): void
  addOuterProduct(
    rows: number,
    columns: number,
    a: Address,
    stride: number,
    scale: number,
    x: Address,
    y: Address,
  ): void

  multiplyAdd(
    rows: number,
    columns: number,
    depth: number,
    scale: number,
    a: Address,
    aStride: number,
    b: Address,
    bDown: number,
    bAcross: number,
    c: Address,
    cStride: number,
  ): void

  singleProduct(
    rows: number,
    columns: number,
    a: Address,
    stride: number,
    scale: number,
    x: Address,
    out: Address,
  ): void
  singleTransposeProduct(
    rows: number,
    columns: number,
    a: Address,
    stride: number,
    y: Address,
    out: Address,
  ): void
  singleTransposePair(
    rows: number,
    columns: number,
    a: Address,
    stride: number,
    y: Address,
    out: Address,
    outStride: number,
  ): void

  sparseRowsProduct: SparseRowsProduct
  sampledProduct: SparseRowsProduct
  sparseProduct: SparseProduct
  sparseTransposeProduct: SparseProduct

  minimumDegree(graph: Address): number
  eliminationTree(size: number, ...tables: Address[]): void
  columnCounts(size: number, ...tables: Address[]): void
  factorize(
    structure: Address,
    values: Address,
    panels: Address,
    members: Address,
    count: number,
    thread: number,
  ): void
  loadSlots(structure: Address, vectors: Address, count: number, lanes: number): void
  unloadSlots(structure: Address, vectors: Address, count: number, lanes: number): void
  solveBranch(structure: Address, panels: Address, lanes: number, isBackward: number, branch: number): void

  addCellMatrices(cells: number, entries: number, ...tables: Address[]): void
  tabulate(size: number, count: number, block: Address, table: Address, stride: number): void
  quadrupoleJacobian(record: Address): void

  prepareCells(
    elements: Address,
    points: Address,
    rowStart: Address,
    columns: Address,
    scratch: Address,
  ): void
  cellExponentials(elements: Address, nodal: Address, out: Address): void
  addStiffness(elements: Address, coefficients: Address, values: Address): void
  squaredSlopes(elements: Address, field: Address, out: Address): void
  cellChanges(elements: Address, conductivities: Address, nodal: Address, out: Address): void
  addStiffnessGradient(elements: Address, conductivities: Address, values: Address, out: Address): void
  addMass(elements: Address, scale: number, values: Address): void
  addSensitivity(elements: Address, conductivities: Address, field: Address, values: Address): void
  addCurvature(
    elements: Address,
    conductivities: Address,
    state: Address,
    adjoint: Address,
    values: Address,
  ): void
}
