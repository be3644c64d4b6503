import type { FieldKind, NamedFields } from '../base/fields.ts'
import { CHANGE_FIELDS } from '../inference/changes.ts'
import { POSTERIOR_FIELDS } from '../inference/laplace/laplace-stage.ts'
import { COVERAGE_FIELD } from '../inference/map/coverage-stage.ts'
import { CONDUCTIVITY_FIELDS } from '../inference/map/fit-stage.ts'
import { PHYSICS_KINDS } from '../physics/kinds.ts'
import { CLASS_FIELDS } from '../priors/sharp/classes.ts'

const RESISTIVITY: FieldKind = {
  name: 'resistivity',
  derived: { from: 'logConductivity', by: (logarithm) => Math.exp(-logarithm) },
  isFor: ({ discipline, electrodes }) => discipline === 'electrical' || !!electrodes,
  absent: {
    fault: 'This result has no resistivity.',
    mend: 'Only electrical problems have one. Solve it again if it is from an earlier release.',
  },
}

/** Every nodal field that a result can have, in the order of its files. Each is declared by the code that makes it. */
export const RESULT_FIELDS: FieldKind[] = [
  ...CONDUCTIVITY_FIELDS,
  ...new Set(PHYSICS_KINDS.flatMap(({ fields }) => fields)),
  ...POSTERIOR_FIELDS,
  ...CLASS_FIELDS,
  RESISTIVITY,
  COVERAGE_FIELD,
  ...CHANGE_FIELDS,
]

/** Those that can be exported alone. */
export const FIELD_NAMES = RESULT_FIELDS.filter(({ series, isInternal }) => !series && !isInternal).map(
  ({ name }) => name,
)

/** The series that has a field of this name, such as change2. */
const seriesOf = (name: string): FieldKind | undefined =>
  RESULT_FIELDS.find(({ series, isTabulated }) => isTabulated && series === /^(\D+)[1-9]\d*$/.exec(name)?.[1])

export const isFieldName = (name: string): boolean => FIELD_NAMES.includes(name) || !!seriesOf(name)

export const fieldKindOf = (name: string): FieldKind =>
  RESULT_FIELDS.find((kind) => kind.name === name) ?? seriesOf(name) ?? { name }

function valuesOf({ name, derived }: FieldKind, result: object): Float64Array | undefined {
  const stored = (result as Partial<NamedFields>)[derived?.from ?? name]
  return derived ? stored?.map(derived.by) : stored
}

/** Those of each series, as sample1, sample2, … */
function withSeries(fields: NamedFields, result: object, kinds: FieldKind[]): NamedFields {
  const nodes = Object.values(fields)[0]?.length
  for (const kind of kinds) {
    const block = kind.series && valuesOf(kind, result)
    for (let k = 0; block && k < block.length / nodes; k++)
      fields[`${kind.series}${k + 1}`] = block.subarray(k * nodes, (k + 1) * nodes)
  }
  return fields
}

/** The columns of `field.csv`. */
export function resultFields(result: object, problem: object = {}): NamedFields {
  const single = RESULT_FIELDS.flatMap((kind) => {
    const values = !kind.series && (kind.isFor?.(problem) ?? true) && valuesOf(kind, result)
    return values ? [[kind.name, values]] : []
  })
  return withSeries(
    Object.fromEntries(single),
    result,
    RESULT_FIELDS.filter(({ isTabulated }) => isTabulated),
  )
}

/** The arrays of `field.vtu`: those columns, and then the other series. */
export const paraviewFields = (result: object, problem?: object): NamedFields =>
  withSeries(resultFields(result, problem), result, RESULT_FIELDS)
