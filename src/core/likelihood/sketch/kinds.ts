/** The paper's sketches, with independent entries. */
export const DISTRIBUTION_KINDS = [
  'gaussian',
  'rademacher',
  'achlioptas',
  'sparse95',
  'sparse99',
  'uniform',
] as const
export const SKETCH_KINDS = [...DISTRIBUTION_KINDS, 'srht', 'informed'] as const

export type DistributionKind = (typeof DISTRIBUTION_KINDS)[number]
export type SketchKind = (typeof SKETCH_KINDS)[number]
