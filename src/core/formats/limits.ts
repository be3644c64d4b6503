// What a file may hold. Each limit lies well above real use, and is stated in the docs of its kind of file.

export const MESH_LIMITS = {
  /** The longest string of the JavaScript engine has just under 2²⁹ characters. */
  fileBytes: 500e6,
  /** Of the compressed arrays that are read, together. */
  unpackedBytes: 1000e6,
  nodes: 5e6,
  /** Elements in the file, and simplices after splitting. */
  cells: 10e6,
  /** Named boundaries and regions. */
  groups: 10_000,
  /** The nodes of each cell, summed over the cells. */
  entries: 50e6,
  /** Of all sets and groups together. */
  members: 50e6,
  /** Gmsh's blocks of elements, and Abaqus's blocks, instances and sets. */
  pieces: 1e6,
  /** The files that an Abaqus deck includes, each as often as it does. */
  includes: 10_000,
  includeDepth: 32,
  xmlDepth: 32,
  xmlElements: 1e6,
}

export const TABLE_LIMITS = {
  fileBytes: 500e6,
  /** Of each part of a workbook. */
  unpackedBytes: 500e6,
  rows: 10e6,
  /** As many as Excel has. */
  columns: 16_384,
  lineCharacters: 1e6,
  /** Of a workbook's sheet, with the empty ones to the left of a filled one. */
  cells: 100e6,
  pixels: 20e6,
  sheets: 1000,
  xmlDepth: 32,
}

export const SURVEY_LIMITS = { fileBytes: 100e6, lines: 1e6, electrodes: 100_000 }

export const PROBLEM_LIMITS = { fileBytes: 10e6, depth: 32 }

export const OUTLINE_LIMITS = {
  /** Also of each part of a zipped shapefile. */
  fileBytes: 100e6,
  /** Entities, elements and features, each as often as a block or a `use` places it. */
  pieces: 1e6,
  /** After curves are flattened. */
  points: 5e6,
  layers: 10_000,
  /** Of blocks, groups and collections. */
  depth: 64,
}
