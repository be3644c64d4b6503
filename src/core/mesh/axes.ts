export const AXES = ['x', 'y', 'z'] as const
export type Axis = (typeof AXES)[number]

export const SECTION_AXES: readonly Axis[] = ['x', 'z']

/** The names of a mesh's coordinates. */
export const axesOf = ({ dimension, axes }: { dimension: number; axes?: readonly Axis[] }): readonly Axis[] =>
  axes ?? AXES.slice(0, dimension)
