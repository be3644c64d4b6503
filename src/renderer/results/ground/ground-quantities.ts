import { nameOfFile } from '../../../core/base/wording.ts'
import type { ProblemDefinition } from '../../../core/definition/problem-schema.ts'
import { changeField } from '../../../core/figures/fields/ground-fields.ts'
import { nodeCount } from '../../../core/mesh/mesh.ts'
import { poorCoverageOf, type QuantityKind, type Sources } from '../quantity-kind.ts'

const isFor: QuantityKind['isFor'] = ({ isGround }) => isGround

/** For each date in turn; a baseline gives one. */
export const changesOf = ({ changes, change }: Sources): Float64Array | undefined => changes ?? change

export const dateCount = (sources: Sources): number =>
  (changesOf(sources)?.length ?? 0) / nodeCount(sources.mesh)

/** The one that was chosen in another run may be beyond this run's last. */
export const dateOf = (sources: Sources): number => Math.min(sources.date ?? 0, dateCount(sources) - 1)

/** Of the surveys that `changesOf` has. */
export const dateNames = ({ repeats, observations }: ProblemDefinition): string[] =>
  (repeats ?? ('file' in observations ? [observations] : [])).map(nameOfFile)

export const GROUND_KINDS = {
  change: {
    name: () => 'Change',
    hint: 'Ground that has become wetter or saltier is below 0.',
    needs: [],
    isFor,
    isAbsent: (sources) => !changesOf(sources),
    draw(sources) {
      const { mesh, coverage, spot } = sources
      return {
        field: changeField(mesh, changesOf(sources) ?? new Float64Array(), coverage, dateOf(sources)),
        fading: poorCoverageOf(sources),
        ringed: spot && {
          name: 'Plotted place',
          points: Float64Array.from(spot),
          values: new Float64Array(1),
        },
      }
    },
  },
  coverage: {
    name: () => 'Coverage',
    hint: 'How much the data say at each place. Below 0.5 the section is mostly the prior.',
    needs: ['coverage'],
    isFor,
    field: () => 'coverage',
    draw: ({ coverage }) => ({ field: { label: 'Coverage', unit: '', values: coverage, range: [0, 1] } }),
  },
} satisfies Record<string, QuantityKind>
