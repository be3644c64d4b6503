import type { ColorMapName } from '../../core/figures/fields/color-maps.ts'
import type { Range } from '../../core/figures/fields/color-scale.ts'

export type DisplayMode = 'volume' | 'slices' | 'isosurface' | 'skin'

/** A corner of the opacity curve. Both numbers run from 0 to 1; `at` along the colour bar. */
export interface OpacityPoint {
  at: number
  opacity: number
}

/** What the user has set for one quantity. Whatever is absent is derived from its values. */
export interface Tuning {
  range?: Range
  opacity?: OpacityPoint[]
  isoValues?: number[]
}

export interface DisplaySettings {
  /** In 3D. */
  mode: DisplayMode
  colorMap: ColorMapName
  /** For signed differences. */
  centredColorMap: ColorMapName
  /** Across x, y and z; `at` is a share of the body's extent. */
  slices: { isShown: boolean; at: number }[]
  showsEdges: boolean
  /** By quantity, so that a range set for temperatures is not applied to conductivities. */
  tunings: Record<string, Tuning>
}

export const MOST_ISOSURFACES = 4

export const defaultDisplay = (mode: DisplayMode = 'volume'): DisplaySettings => ({
  mode,
  colorMap: 'viridis',
  centredColorMap: 'blue-red',
  slices: [0, 1, 2].map(() => ({ isShown: true, at: 0.5 })),
  showsEdges: false,
  tunings: {},
})

/** Its level slice lies near the top, where the data say most. */
export const groundDisplay = (): DisplaySettings => ({
  ...defaultDisplay('slices'),
  slices: [0.5, 0.5, 0.7].map((at) => ({ isShown: true, at })),
})
