import { Random } from '../base/random.ts'
import {
  compose,
  copyRows,
  multiplyEach,
  onLeadingRows,
  transposeOf,
  withIdentity,
} from '../linalg/operator.ts'
import { sparseOfWidth } from '../linalg/sparse.ts'
import { part, Workspace, type Vector } from '../linalg/workspace.ts'
import {
  isAdaptive,
  isGaussian,
  isReweighed,
  type GaussianPrior,
  type Prior,
  type ReweighedPrior,
} from './prior.ts'

/** A prior with more unknowns after its own: independent normal ones, with a mean of 0. It can do what `first` can. */
export function stackedPrior(workspace: Workspace, first: Prior, stds: Float64Array): Prior {
  const [size, extra] = [first.mean.length, stds.length]
  const mean = workspace.vector(size + extra)
  mean.set(first.mean)
  const each = (block: Vector, visit: (own: Vector, rest: Vector) => void) => {
    for (let start = 0; start < block.length; start += size + extra)
      visit(part(block, start, start + size), part(block, start + size, start + size + extra))
  }
  const scaledAfter = (act: (x: Vector, out: Vector) => void) => {
    const onFirst = onLeadingRows(workspace, { rows: size, columns: size, extra }, act)
    return (x: Vector, out: Vector) => {
      onFirst(x, out)
      each(out, (_, rest) => multiplyEach(stds, rest, rest))
    }
  }
  const pullBack = scaledAfter((derivatives, out) => {
    out.set(derivatives)
    first.pullBack(out)
  })
  const drawing = (draw: (random: Random, out: Vector) => void) => (random: Random, block: Vector) =>
    workspace.scoped(() => {
      const drawn = workspace.vector((block.length / (size + extra)) * size)
      draw(random, drawn)
      copyRows(drawn, size, 0, block, size + extra, 0, size)
      each(block, (_, rest) => rest.set(rest.map(() => random.normal())))
    })
  const gaussian: Omit<GaussianPrior, keyof Prior> | false = isGaussian(first) && {
    drawLoad: drawing((random, out) => first.drawLoad(random, out)),
    sampleWhite: drawing((random, out) => first.sampleWhite(random, out)),
    variance: () => Float64Array.from([...first.variance(), ...stds.map((std) => std ** 2)]),
    typicalStd: () => first.typicalStd(),
  }
  const embedding = () =>
    transposeOf(
      sparseOfWidth(
        workspace,
        size + extra,
        1,
        Int32Array.from(first.mean, (_, i) => i),
        first.mean.map(() => 1),
      ),
    )
  const reweighed: Omit<ReweighedPrior, keyof Prior> | false = isReweighed(first) && {
    emphasize: (jacobian) => first.emphasize(compose(workspace, jacobian, embedding())),
    reweigh: (x, sharpness) => first.reweigh(part(x, 0, size), sharpness),
  }
  return {
    mean,
    metric: withIdentity(workspace, first.metric, extra),
    get solves() {
      return first.solves
    },
    color: scaledAfter((x, out) => first.color(x, out)),
    pullBack: (derivatives) => pullBack(derivatives, derivatives),
    ...(first.whiten && {
      whiten(change, out) {
        first.whiten?.(part(change, 0, size), part(out, 0, size))
        stds.forEach((std, k) => (out[size + k] = change[size + k] / std))
      },
    }),
    ...gaussian,
    ...reweighed,
    ...(isAdaptive(first) && { adapt: (x: Vector) => first.adapt(part(x, 0, size)) }),
  }
}
