import { entryOf } from '../raw-mesh/raw-mesh.ts'
import { quoted } from '../../../base/wording.ts'
import type { Assembly, Numbering } from './assembly.ts'
import type { Definition } from './content.ts'
import { type Deck, isLabel, type Row } from './deck.ts'

export type SetKind = keyof Numbering

export interface NamedSet {
  name: string
  /** Made by the preprocessor for its own use. */
  internal: boolean
  /** Positions in the assembly. */
  members: number[]
  /** How many of the numbers that it lists belong to nothing. */
  missing: number
}

const NOUNS = { NSET: 'node', ELSET: 'element' }

/** The numbers and the sets of one instance, or of the model, which also sees those of its instances. */
export class Scope {
  /** By name in capitals, as the case of a name means nothing. */
  readonly sets = { NSET: new Map<string, NamedSet>(), ELSET: new Map<string, NamedSet>() }

  constructor(
    private readonly deck: Deck,
    private readonly assembly: Assembly,
    private readonly numbering: Numbering,
    private readonly instances = new Map<string, Scope>(),
  ) {}

  /** A second definition of a name adds to the first. */
  define(kind: SetKind, definition: Definition): void {
    const { name, keyword } = definition
    const members = this.membersOf(kind, definition)
    const internal = keyword.parameters.has('INTERNAL')
    const set = entryOf(this.sets[kind], name.toUpperCase(), () => ({
      name,
      internal,
      members: [],
      missing: 0,
    }))
    for (const member of members) {
      if (member < 0) set.missing++
      else set.members.push(member)
    }
  }

  /** What a field names: a number or a set, perhaps after an instance and a dot. −1 for an unknown number. */
  resolve(kind: SetKind, field: string, row: Pick<Row, 'line'>): number[] {
    const members = this.find(kind, field.toUpperCase())
    if (!members)
      throw this.deck.error(row, `No ${NOUNS[kind]} set ${quoted(field)} is defined before this line.`)
    this.assembly.tally.add('members', members.length)
    return members
  }

  private find(kind: SetKind, name: string): number[] | undefined {
    if (isLabel(name) && (!this.sets[kind].has(name) || this.numbering[kind](Number(name)) >= 0))
      return [this.numbering[kind](Number(name))]
    const dot = name.indexOf('.')
    const instance = dot < 0 ? undefined : this.instances.get(name.slice(0, dot))
    return this.sets[kind].get(name)?.members ?? instance?.find(kind, name.slice(dot + 1))
  }

  private membersOf(kind: SetKind, { keyword, rows, numbers }: Definition): number[] {
    const { deck, assembly } = this
    const { parameters } = keyword
    if (numbers) return numbers.map(this.numbering[kind])
    const instance = parameters.get('INSTANCE')
    const scope = instance ? this.instances.get(instance.toUpperCase()) : this
    if (!scope) throw deck.error(keyword, `There is no instance ${quoted(instance ?? '')}.`)
    const elements = kind === 'NSET' && parameters.get('ELSET')
    if (elements) {
      return scope
        .resolve('ELSET', elements, keyword)
        .flatMap((element) => (element < 0 ? [] : assembly.cornersOf(element)))
    }
    if (parameters.has('GENERATE')) return rows.flatMap((row) => scope.generate(kind, row))
    // The second field of a surface's row is a weight.
    const fieldsOf = ({ fields }: Row) =>
      keyword.name === 'SURFACE' ? fields.slice(0, 1) : fields.filter(Boolean)
    // All are counted before any is copied, since sets of sets can grow without bound.
    return rows.flatMap((row) => fieldsOf(row).map((field) => scope.resolve(kind, field, row))).flat()
  }

  /** A range may run over gaps in the numbers. */
  private generate(kind: SetKind, row: Row): number[] {
    const [first, last = first, step = 1, ...rest] = row.fields.map((field) => this.deck.label(row, field))
    if (step === 0 || last < first || rest.length > 0)
      throw this.deck.error(row, 'Expected the first number, the last and a step above 0.')
    this.assembly.tally.add('members', Math.floor((last - first) / step) + 1)
    const members: number[] = []
    for (let number = first; number <= last; number += step) {
      const member = this.numbering[kind](number)
      if (member >= 0) members.push(member)
    }
    return members
  }
}
