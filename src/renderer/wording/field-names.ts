// What the app calls each key of a problem file, and how it shows the key's number.
import type { KeyPath } from '../../core/base/edits.ts'
import { statedTerm, type StatedTerm } from '../results/stated-terms.ts'
import type { Vocabulary } from '../vocabulary.ts'

export type Field = StatedTerm & { isLogarithm?: boolean }
type Measure = 'length' | 'state' | 'conductivity' | 'resistivity' | 'percent' | 'factor'

/** A * stands for a name or a place in a list, which then takes the place of the * in the label. */
const FIELDS: Record<string, string | [string, Measure] | undefined> = {
  name: 'Name',
  description: 'Description',
  discipline: 'Field',
  units: 'Units',
  'units.length': 'Unit of length',
  'units.state': 'Unit of the readings',
  'units.conductivity': 'Results in',
  mesh: 'Geometry',
  'mesh.file': 'Mesh file',
  'mesh.outline': 'Outline',
  'mesh.unit': 'Unit of the drawing',
  'mesh.layers': 'Layers',
  'mesh.regions': 'Layers of regions',
  'mesh.lines': 'Layers of inner lines',
  'mesh.cellSize': ['Cell size', 'length'],
  'mesh.extrude': ['Extrusion', 'length'],
  photo: 'Picture beneath',
  'mesh.shape': 'Shape',
  'mesh.resolution': 'Resolution',
  'mesh.length': ['Length', 'length'],
  'mesh.size': ['Size', 'length'],
  'mesh.origin': ['Corner', 'length'],
  'mesh.radius': ['Radius', 'length'],
  'mesh.center': ['Centre', 'length'],
  'mesh.arcs': 'Arcs of the rim',
  'mesh.corners': 'Corners',
  'mesh.electrodes': 'Number round the rim',
  'mesh.postWidth': ['Post width', 'length'],
  'mesh.postHeight': ['Post height', 'length'],
  'mesh.finLength': ['Fin length', 'length'],
  'mesh.finThickness': ['Fin thickness', 'length'],
  'mesh.pairs': 'Pairs of fins',
  'mesh.spacing': ['Spacing', 'length'],
  'mesh.topography': 'Topography',
  'mesh.surface': ['Height of the ground over buried electrodes', 'length'],
  'mesh.depth': ['Depth', 'length'],
  'mesh.water': 'Water stands above electrodes',
  'mesh.water.level': ['Water level', 'length'],
  'mesh.water.resistivity': ['Resistivity of the water', 'resistivity'],
  'mesh.interfaces': 'Known interfaces',
  'mesh.interfaces.*': 'Interface *',
  logs: 'Borehole logs',
  'logs.*': 'Borehole log *',
  'repeats.*': 'Later survey *',
  refine: 'Refinement of the mesh',
  thickness: ['Thickness', 'length'],
  exchange: 'Loss from the faces',
  boundaries: 'Boundaries',
  'boundaries.*': 'Boundary “*”',
  'boundaries.*.where': 'Extent of “*”',
  pointSources: 'Point sources',
  'pointSources.*': 'Point source *',
  'pointSources.*.name': 'Name of point source *',
  'pointSources.*.at': ['Position of point source *', 'length'],
  experiments: 'Experiments',
  'experiments.*': 'Experiment “*”',
  electrodes: 'Electrodes',
  'electrodes.points': 'Places of the electrodes',
  'electrodes.contactImpedance': 'Contact impedance',
  'electrodes.errors': 'Errors of the instrument',
  'electrodes.errors.gain': ['Gains of sources and channels', 'percent'],
  'electrodes.errors.drift': ['Drift of those gains', 'percent'],
  'electrodes.errors.contact': ['Change of the contacts', 'percent'],
  observations: 'Readings',
  'observations.file': 'File of readings',
  'observations.sheet': 'Sheet',
  'observations.columns': 'Columns',
  'observations.matrix': 'Place of the picture',
  'observations.matrix.margin': 'Leave out at the edge',
  'observations.exclude': 'Lines left out',
  'observations.excludeElectrodes': 'Electrodes left out',
  'observations.keep': 'Lines kept',
  'observations.reciprocals': 'Reciprocals',
  'observations.logarithmic': 'Fit the logarithms of the readings',
  'observations.sigma': ['Typical error', 'state'],
  'observations.relativeSigma': ['Plus, of each reading', 'percent'],
  'observations.robust': 'Some readings may be far off',
  'observations.shift': 'Shift of the readings',
  'observations.correlation': 'Neighbours have similar noise',
  'observations.correlation.length': ['Distance of the shared noise', 'length'],
  'observations.correlation.share': ['Share of the shared noise', 'percent'],
  'observations.synthetic': 'Simulated readings',
  'observations.synthetic.noise': ['Noise', 'percent'],
  'observations.synthetic.seed': 'Seed of the noise',
  'observations.synthetic.sensors': 'Layout of the sensors',
  'observations.synthetic.drive': 'Currents',
  repeats: 'Later surveys',
  baseline: 'Baseline',
  'baseline.sheet': 'Sheet of the baseline',
  'baseline.freeBackground': 'The background may have changed since',
  truth: 'True conductivity',
  'truth.background': ['True background', 'conductivity'],
  'truth.features': 'Features of the truth',
  'truth.features.*': 'Feature * of the truth',
  'truth.features.*.amplitude': ['Contrast of feature *', 'factor'],
  'truth.features.*.center': ['Centre of feature *', 'length'],
  prior: 'Prior',
  'prior.kind': 'Find',
  'prior.mean': ['Typical conductivity', 'conductivity'],
  'prior.meanFile': 'File of typical values',
  'prior.meanByRegion': 'Typical value of each region',
  'prior.meanByRegion.*': ['Typical value in “*”', 'conductivity'],
  'prior.std': ['Could vary by a factor of', 'factor'],
  'prior.stdRule': 'Choice of the variation',
  'prior.correlationLength': ['Size of features', 'length'],
  'prior.inclusions': 'Sharp objects',
  'prior.inclusions.lower': 'Poorer conductors',
  'prior.inclusions.higher': 'Better conductors',
  'prior.inclusions.awayFromSurface': 'They do not touch the surface',
  solver: 'Method',
  'solver.sketch': 'Distribution',
  'solver.size': 'Size n',
  'solver.seed': 'Seed',
  'solver.whiten': 'Whiten the sketch',
  'solver.encode': 'Mixtures of the experiments',
  'solver.optimizer': 'Optimizer',
  'solver.hessian': 'Hessian',
  'solver.uncertainty': 'Also find how sure the answer is',
  'solver.targetTau': 'Stop as soon as the readings are fitted',
  'solver.maxIterations': 'Limit on iterations',
}

/** Where the pages for the ground have other names. */
const GROUND_FIELDS: typeof FIELDS = {
  mesh: 'Site',
  'mesh.electrodes': 'Positions of the electrodes',
  'observations.file': 'Survey',
  'observations.sigma': ['Error in the voltage', 'state'],
  'observations.relativeSigma': ['Error of each reading', 'percent'],
  prior: 'Section',
  'prior.kind': 'Section',
  'prior.std': 'Strength of the smoothing',
  solver: 'Solver',
}

/** The numbers that can be rough have their words in `statedTerm`. */
const STATED =
  /^(?:experiments\.\*\.)?(?:source|boundaries\.\*\.(?:flux|robin|ambient|value)|pointSources\.\*\.rate|exchange\.\w+|observations\.(?:offset|gain|shift\.\*))$/
const HAVE_NAMES = ['boundaries', 'experiments', 'meanByRegion']

const isVariable = (path: KeyPath, depth: number): boolean =>
  typeof path[depth] === 'number' ||
  (HAVE_NAMES.includes(String(path[depth - 1])) && !isVariable(path, depth - 1))

function measured(measure: Measure | undefined, words: Vocabulary): Omit<Field, 'label'> {
  if (measure === 'percent') return { unit: '%', scale: 100 }
  if (measure === 'resistivity') return { unit: 'Ω·m' }
  if (measure === 'factor') return { unit: '', isLogarithm: true }
  if (measure === 'conductivity') return { unit: words.conductivity.unit, isLogarithm: true }
  return { unit: measure === 'length' ? words.lengthUnit : measure ? words.state.unit : '' }
}

/** The field of the key, or else that of the nearest key that holds it. `thickness` is that of a plate. */
export function fieldOf(path: KeyPath, words: Vocabulary, thickness?: number): Field | undefined {
  if (path.length === 0) return undefined
  const pattern = path.map((key, depth) => (isVariable(path, depth) ? '*' : key)).join('.')
  if (STATED.test(pattern)) {
    const term = statedTerm(path, { words, thickness })
    // The unit of a point source depends on the mesh's dimension.
    return pattern.includes('pointSources') ? { ...term, unit: '' } : term
  }
  const fields = words.isGround && Object.hasOwn(GROUND_FIELDS, pattern) ? GROUND_FIELDS : FIELDS
  const entry = Object.hasOwn(fields, pattern) ? fields[pattern] : undefined
  if (!entry) {
    const outer = fieldOf(path.slice(0, -1), words, thickness)
    return outer && { label: outer.label, unit: '' }
  }
  const [label, measure] = typeof entry === 'string' ? [entry] : entry
  const own = path.find((_, depth) => isVariable(path, depth))
  return {
    label: label.replace('*', () => `${typeof own === 'number' ? own + 1 : own}`),
    ...measured(measure, words),
  }
}
