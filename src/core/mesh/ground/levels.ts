// The heights of a volume's nodes, which are closest at the surface and at buried electrodes.
import type { Point } from '../outline/plane.ts'
import { checkNodeCount, GradedSizing } from './graded.ts'
import type { Horizon } from './horizons.ts'
import { heightAt } from './polyline.ts'
import { VOLUME } from './sizes.ts'

/** Steps of this share of a level's thickness trace the scale. */
const STEP = 0.1

const flipped = (line: Point[]): Point[] => line.map(([x, y]) => [y, x])

export class Levels {
  /** The level of each horizon, from 0 at the top. */
  readonly ofHorizons = [0]
  /** Depths under the ground against ∫ d(depth) / thickness, and the reverse. */
  private readonly scale: Point[] = []
  private readonly inverse: Point[]

  /**
   * `fine` are the depths from which the levels' thickness grows, and `strings` the heights of the electrodes under a
   * node, which each need a level.
   */
  constructor(
    private readonly horizons: Horizon[],
    private readonly ground: number[],
    fine: { depth: number; thickness: number }[],
    strings: { node: number; heights: number[] }[],
  ) {
    const growth = Math.log(VOLUME.levelGrowth)
    // So that the first level from a fine depth has its thickness.
    const sites = fine.map(({ depth, thickness }) => ({
      at: [depth, 0],
      size: (thickness * growth) / (VOLUME.levelGrowth - 1),
    }))
    const size = new GradedSizing(sites, growth)
    const depths = (k: number) => horizons[k].heights.map((height, node) => ground[node] - height)
    const deepest = depths(horizons.length - 1).reduce((a, b) => Math.max(a, b))
    let depth = depths(0).reduce((a, b) => Math.min(a, b))
    for (let step = 0; (this.scale.at(-1)?.[0] ?? depth) < deepest; step++) {
      this.scale.push([depth, step * STEP])
      depth += STEP * size.at([depth, 0])
      checkNodeCount(step * STEP * ground.length)
    }
    this.inverse = flipped(this.scale)
    horizons.slice(1).forEach(({ heights: lower }, k) => {
      const upper = horizons[k].heights
      const span = (node: number) => this.scaled(node, lower[node]) - this.scaled(node, upper[node])
      const wanted = strings.reduce((sum, { node }) => sum + span(node), 0) / strings.length
      const needed = strings.map(
        ({ node, heights }) => heights.filter((z) => z < upper[node] && z > lower[node]).length + 1,
      )
      this.ofHorizons.push(this.ofHorizons[k] + Math.max(Math.round(wanted), ...needed))
    })
  }

  get count(): number {
    return this.ofHorizons[this.horizons.length - 1] + 1
  }

  /** At a level that need not be whole. */
  height(node: number, level: number): number {
    const exact = this.ofHorizons.indexOf(level)
    if (exact >= 0) return this.horizons[exact].heights[node]
    return this.ground[node] - heightAt(this.inverse, heightAt(this.column(node), level))
  }

  level(node: number, height: number): number {
    const exact = this.horizons.findIndex(({ heights }) => heights[node] === height)
    if (exact >= 0) return this.ofHorizons[exact]
    return heightAt(flipped(this.column(node)), this.scaled(node, height))
  }

  private scaled(node: number, height: number): number {
    return heightAt(this.scale, this.ground[node] - height)
  }

  /** Between two horizons, the levels are evenly spread on the scale. */
  private column(node: number): Point[] {
    return this.horizons.map(({ heights }, k) => [this.ofHorizons[k], this.scaled(node, heights[node])])
  }
}
