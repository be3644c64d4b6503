import type { SketchKind } from '../likelihood/sketch/kinds.ts'
import type { HessianKind, OptimizerKind } from '../optimize/kinds.ts'

export const SKETCH_NAMES: Record<SketchKind, string> = {
  gaussian: 'Gaussian',
  rademacher: 'Rademacher',
  achlioptas: 'Achlioptas',
  sparse95: '95 % sparse',
  sparse99: '99 % sparse',
  uniform: 'Uniform',
  srht: 'Hadamard (SRHT)',
  informed: 'Informed',
}

export const OPTIMIZER_NAMES: Record<OptimizerKind, string> = {
  recycled: 'Recycled (fastest)',
  'trust-region': 'Trust region (as in the paper)',
}

export const HESSIAN_NAMES: Record<HessianKind, string> = {
  'gauss-newton': 'Gauss-Newton',
  full: 'Full Newton',
}
