import { InputError } from '../../../base/errors.ts'
import { checkLimit, type Sheet } from '../sheet.ts'
import { damagedWorkbook, XmlPackage } from './package.ts'
import { readLooks, readSharedStrings } from './shared-parts.ts'
import { readWorksheet } from './worksheet.ts'

export interface NamedSheet {
  name: string
  isHidden: boolean
  sheet: Sheet
}

interface Relation {
  id?: string
  /** The last word of its type, which the strict and the usual form of the format share. */
  kind: string
  part: string
}

const ROOT_RELATIONS = '_rels/.rels'

export const unsupportedWorkbook = (file: string, what: string): InputError =>
  new InputError(`This is ${what}, which cannot be read.`, 'Save it as a plain .xlsx workbook, or as CSV.', {
    file,
  })

function resolvePart(folder: string, target: string): string {
  const steps: string[] = []
  for (const step of (target.startsWith('/') ? target : `${folder}/${target}`).split('/')) {
    if (step === '..') steps.pop()
    else if (step !== '' && step !== '.') steps.push(step)
  }
  return steps.join('/')
}

function relationsOf(parts: XmlPackage, owner: string): Relation[] {
  const cut = owner.lastIndexOf('/') + 1
  const folder = owner.slice(0, cut)
  const relations: Relation[] = []
  parts.read(`${folder}_rels/${owner.slice(cut)}.rels`, {
    open(name, { Id: id, Type: type = '', Target: target = '' }) {
      if (name !== 'Relationship') return
      relations.push({ id, kind: type.slice(type.lastIndexOf('/') + 1), part: resolvePart(folder, target) })
    },
  })
  return relations
}

const partOfKind = (relations: Relation[], wanted: string): string | undefined =>
  relations.find(({ kind }) => kind === wanted)?.part

function findWorkbookPart(parts: XmlPackage): string {
  const { file } = parts
  if (parts.has('content.xml')) throw unsupportedWorkbook(file, 'an OpenDocument file (.ods)')
  const part = parts.has(ROOT_RELATIONS) && partOfKind(relationsOf(parts, ''), 'officeDocument')
  if (!part) throw new InputError('This is an archive, not a table.', 'Unpack it.', { file })
  if (part.endsWith('.bin')) throw unsupportedWorkbook(file, 'a binary Excel workbook (.xlsb)')
  return part
}

/** The worksheets of an .xlsx file, in the order of their tabs. */
export function readWorkbook(bytes: Uint8Array, file: string): NamedSheet[] {
  const parts = new XmlPackage(bytes, file)
  const main = findWorkbookPart(parts)
  const relations = relationsOf(parts, main)
  const [strings, styles] = ['sharedStrings', 'styles'].map((kind) => partOfKind(relations, kind))
  const context = {
    parts,
    strings: strings && parts.has(strings) ? readSharedStrings(parts, strings) : [],
    looks: styles ? readLooks(parts, styles) : [],
    awaitsCalculation: false,
  }
  const byId = new Map(relations.map((relation) => [relation.id, relation]))
  const sheets: NamedSheet[] = []
  parts.read(main, {
    open(element, attributes) {
      const { name = '', state = 'visible', fullCalcOnLoad } = attributes
      if (element === 'calcPr')
        context.awaitsCalculation = fullCalcOnLoad === '1' || fullCalcOnLoad === 'true'
      if (element !== 'sheet') return
      const relation = byId.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1])
      if (!relation) throw damagedWorkbook(file, 'a sheet is missing')
      if (relation.kind !== 'worksheet') return
      sheets.push({ name, isHidden: state !== 'visible', sheet: readWorksheet(context, relation.part) })
      checkLimit('sheets', sheets.length, { file })
    },
  })
  if (sheets.length > 0) return sheets
  throw new InputError('The file has no worksheet.', 'Check that it is the right file.', { file })
}
