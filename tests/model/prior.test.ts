import { expect, it } from 'vitest'
import { Random } from '../../src/core/base/random.ts'
import { LinearElements } from '../../src/core/fem/linear-elements.ts'
import { Workspace } from '../../src/core/linalg/workspace.ts'
import { buildShape } from '../../src/core/mesh/shapes/index.ts'
import { MaternPrior } from '../../src/core/priors/matern/matern-prior.ts'

const withPrior = (shape, settings, check) =>
  Workspace.use((workspace) => {
    const elements = new LinearElements(workspace, buildShape(shape))
    check(new MaternPrior(elements, settings), elements)
  })

it.each([
  ['interval', 400, 0.1],
  ['rectangle', 120, 0.2],
])('has the nominal std in the middle of a finely meshed %s', (shape, resolution, correlationLength) => {
  withPrior({ shape, resolution }, { mean: 0, std: 0.7, correlationLength }, (prior, { size }) => {
    expect(prior.pointwiseStd([(size - 1) / 2])[0] / 0.7).toBeCloseTo(1, 1)
    expect(prior.typicalStd() / 0.7).toBeCloseTo(1, 1)
  })
})

it.each(['interval', 'rectangle', 'box'])('draws samples with its mean and variance on a %s', (shape) => {
  withPrior(
    { shape, resolution: 4 },
    { mean: -3, std: 0.7, correlationLength: 0.6 },
    (prior, { workspace, size }) => {
      const [random, count] = [new Random(1), 8000]
      const [sample, sum, squares] = [workspace.vector(size), new Float64Array(size), new Float64Array(size)]
      for (let k = 0; k < count; k++) {
        prior.sample(random, sample)
        sample.forEach((value, node) => {
          sum[node] += value + 3
          squares[node] += (value + 3) ** 2
        })
      }
      prior.pointwiseStd([...sum.keys()]).forEach((std, node) => {
        expect(Math.abs(sum[node] / count / std)).toBeLessThan(4 / Math.sqrt(count))
        expect(Math.abs(squares[node] / count / std ** 2 - 1)).toBeLessThan(4 * Math.sqrt(2 / count))
      })
    },
  )
})
