export interface FileKind {
  title: string
  name: string
  extensions: string[]
}

export const PROJECT_EXTENSION = 'misfit'
export const MESHES = ['msh', 'vtu', 'vtk', 'inp']
const SOLID_FILES = ['step', 'stp', 'stl']
const OUTLINES = ['dxf', 'svg', 'geojson', 'shp']
const TABLES = ['csv', 'tsv', 'txt', 'dat', 'asc', 'xlsx', 'xlsm', 'ohm', 'data']
const SURVEYS = [...TABLES, 'stg', 'tx0', 'shm']

/** These become meshes as they arrive. */
export const SOLIDS = { extensions: SOLID_FILES }

export const OPEN_KINDS = {
  anything: {
    title: 'Open',
    name: 'Projects, problems, meshes, drawings, measurements and surveys',
    extensions: [PROJECT_EXTENSION, 'json', ...MESHES, ...SOLID_FILES, ...OUTLINES, ...SURVEYS],
  },
  mesh: { title: 'Choose a mesh', name: 'Meshes and solids', extensions: [...MESHES, ...SOLID_FILES] },
  outline: {
    title: 'Choose a drawing or a map',
    name: 'Drawings and maps',
    extensions: [...OUTLINES, 'json'],
  },
  photo: { title: 'Choose a photo', name: 'Photos', extensions: ['png', 'jpg', 'jpeg'] },
  log: { title: 'Choose a borehole log', name: 'Tables', extensions: [...TABLES, 'xzr', 'xyz'] },
  survey: { title: 'Choose a survey', name: 'Resistivity surveys', extensions: SURVEYS },
  table: { title: 'Choose a table', name: 'Tables', extensions: TABLES },
} satisfies Record<string, FileKind>

export const SAVE_KINDS = {
  project: { title: 'Save project', name: 'Misfit Studio projects', extensions: [PROJECT_EXTENSION] },
  problem: { title: 'Save problem file', name: 'Problem files', extensions: ['json'] },
} satisfies Record<string, FileKind>

export type OpenKind = keyof typeof OPEN_KINDS
export type SaveKind = keyof typeof SAVE_KINDS

export const isOfKind = (name: string, { extensions }: Pick<FileKind, 'extensions'>): boolean =>
  extensions.some((extension) => name.toLowerCase().endsWith(`.${extension}`))

export const withExtension = (name: string, kind: FileKind): string =>
  isOfKind(name, kind) ? name : `${name}.${kind.extensions[0]}`
