export interface ChartAxis {
  /** With its unit. */
  label: string
  isLog?: boolean
  isInteger?: boolean
  /** As a depth, which grows downwards. */
  isReversed?: boolean
  range?: [number, number]
}

export interface ChartSeries {
  name: string
  x: ArrayLike<number>
  y: ArrayLike<number>
  /** A plain line if absent. A band is made by `bandSeries`. */
  style?: 'line' | 'dashed' | 'points' | 'line-points' | 'bars' | 'band' | 'rings'
  /** An index into the palette, so that related series can share a colour; its own position if absent. */
  color?: number
  /** Of a line. */
  opacity?: number
}

/** What a ChartView shows. All text in it is shown as text. */
export interface Chart {
  x: ChartAxis
  y: ChartAxis
  series: ChartSeries[]
  /** Horizontal reference lines, such as τ = 1. */
  levels?: { y: number; label: string }[]
  /** Stretches of the x axis that are tinted. */
  spans?: { range: [number, number]; label: string }[]
}
