// How fine and how wide a mesh of the ground is. Lengths are in local electrode spacings, unless they say otherwise.

export const LINE = {
  cell: 0.5,
  /** In a borehole, as long as this many cells still fit between it and the next. */
  boreholeCell: 1,
  cellsBetweenBoreholes: 4,
  /** Of the cells, with the distance from the nearest electrode. */
  growth: 0.2,
  /** Beyond the outer electrodes. */
  margin: 2.5,
}

/** A sharp contrast near the electrodes bends their fields more. */
export const LINE_WITH_INTERFACES = { ...LINE, cell: 0.4, growth: 0.15 }

export const VOLUME = {
  cell: 1,
  boreholeCell: 1,
  cellsBetweenBoreholes: 4,
  growth: 0.4,
  margin: 2.5,
  /** The thickness of the top level in cells, and the ratio of each level's to that of the one above. */
  firstLevel: 0.4,
  levelGrowth: 1.4,
}

export type Fineness = typeof LINE

/** The least margin beside a buried electrode, as a share of its depth. */
export const BURIED_MARGIN = 0.6
/** An electrode this near to the surface lies on it. */
export const ON_SURFACE = 0.1
/** In cells: lines that pass this near each other meet, and a smaller wiggle is left out. */
export const NEGLIGIBLE = 0.05
/** In degrees: the least angle that the triangles aim for. */
export const AIMED_ANGLE = 22
export const MOST_NODES = 500_000
