// What the picture shows at each step.
import { shallowRef, watch } from 'vue'
import type { NamedPoints } from '../../../core/mesh/mesh.ts'
import type { Draft } from '../../../host/studio/api.ts'
import { conductivityOf, onSharedScales } from '../../results/quantities.ts'
import type { DisplayMode } from '../../views/display.ts'
import type { Patch, Scene } from '../../views/scene.ts'
import { readingsKind } from './choices.ts'
import { isSameMesh } from './shaping.ts'
import { placesOf } from './stations.ts'
import { priorKindOf, showsSamples } from './unknowns.ts'
import { isDriven, lacksBody } from './unstated.ts'
import type { Wizard } from './wizard.ts'

export interface Panel {
  title: string
  scene: Scene
  /** In 3D; the skin if absent. */
  mode?: DisplayMode
  isPickable?: boolean
}

/** Above this spread of the logarithm, a few peaks would take the whole of a linear colour bar. */
const LINEAR_SPREAD = 1

/** The preview, other than the body's, that the step's picture comes from. */
export const pictureSource = (wizard: Wizard) =>
  ({ body: wizard.body, boundaries: wizard.state, prior: wizard.prior })[wizard.step as string] ??
  wizard.measurements

function patchesOf({ boundaries, facts }: Wizard, selected?: string): Patch[] {
  return boundaries.flatMap(({ name, color }) => {
    const facets = facts?.mesh.boundaries.get(name)
    return facets?.length ? [{ name, color, facets, isEmphasised: name === selected }] : []
  })
}

/** A preview's last answer, if that was for the body that is shown. */
const onBody = <Value>({ body }: Wizard, { lastGood }: { lastGood?: { input: Draft; value: Value } }) =>
  isSameMesh(lastGood?.input, body.lastGood?.input) ? lastGood?.value : undefined

function selectedPlaces({ boundaries, selectedBoundary }: Wizard): NamedPoints {
  const { value, ambient } = boundaries.find(({ name }) => name === selectedBoundary)?.definition ?? {}
  return placesOf(value ?? ambient)
}

function boundaryPanels(wizard: Wizard, bare: Scene): Panel[] {
  const patches = patchesOf(wizard, wizard.selectedBoundary)
  const { state: values, sites, namedSites } = (isDriven(wizard.draft) && onBody(wizard, wizard.state)) || {}
  const markers = sites && { points: sites }
  const labels = [namedSites ?? [], { ...selectedPlaces(wizard), hasDots: true }].flat()
  const field = values && { ...wizard.words.state, values }
  const title = `${wizard.words.state.label}, if the body were uniform`
  const surface = { title: 'Boundaries', scene: { ...bare, patches, markers, labels }, isPickable: true }
  if (!field) return [surface]
  // In 3D the boundaries cover the field.
  if (bare.mesh.dimension === 3) return [surface, { title, scene: { ...bare, field } }]
  return [{ title, scene: { ...bare, patches, field, markers, labels }, isPickable: true }]
}

function readingPanels(wizard: Wizard, bare: Scene): Panel[] {
  const { words, measurements, draft } = wizard
  const isOfThisKind = readingsKind(measurements.lastGood?.input ?? {}) === readingsKind(draft)
  const preview = isOfThisKind && wizard.hasReadings ? onBody(wizard, measurements) : undefined
  if (!preview) return [{ title: 'The body', scene: bare }]
  const { points, values, names, truth } = preview
  const labels = names && [{ points, names }]
  const readings = {
    title: readingsKind(draft) === 'file' ? 'Readings' : 'Simulated readings',
    scene: { ...bare, labels, markers: { points, quantity: { ...words.state, values } } },
  }
  if (wizard.step === 'review')
    return [
      {
        title: `Boundaries and ${words.sensors}`,
        scene: { ...bare, patches: patchesOf(wizard), markers: { points }, labels },
      },
    ]
  if (wizard.step === 'method' || !truth) return [readings]
  const field = conductivityOf(truth, { mesh: bare.mesh, words, isLog: false })
  return [{ title: 'True conductivity', scene: { ...bare, field }, mode: 'volume' }, readings]
}

function priorPanels(wizard: Wizard, bare: Scene): Panel[] {
  const isOfThisKind = priorKindOf(wizard.prior.lastGood?.input ?? {}) === priorKindOf(wizard.draft)
  const preview = showsSamples(wizard.draft) && isOfThisKind && onBody(wizard, wizard.prior)
  if (!preview) return [{ title: 'The body', scene: bare }]
  const form = { mesh: bare.mesh, words: wizard.words, isLog: preview.pointwiseStd > LINEAR_SPREAD }
  const fields = preview.samples.map((sample) => conductivityOf(sample, form))
  const nameOf = (index: number) => `Sample ${index + 1}`
  if (bare.mesh.dimension > 1)
    return onSharedScales(fields.map((field) => ({ ...bare, field }))).map((scene, index) => ({
      title: nameOf(index),
      scene,
    }))
  const overlays = fields.slice(1).map(({ values }, index) => ({ name: nameOf(index + 1), values }))
  return [{ title: 'Samples', scene: { ...bare, field: fields[0], fieldName: nameOf(0), overlays } }]
}

function panelsOf(wizard: Wizard): Panel[] {
  const { body, step, words } = wizard
  if (!body.lastGood || !wizard.facts) return []
  const bare = { mesh: body.lastGood.value.mesh, lengthUnit: words.lengthUnit }
  if (step === 'body') return [{ title: 'The body and its mesh', scene: { ...bare, showsEdges: true } }]
  if (step === 'boundaries') return boundaryPanels(wizard, bare)
  return step === 'prior' ? priorPanels(wizard, bare) : readingPanels(wizard, bare)
}

export const isPictureComing = (wizard: Wizard): boolean =>
  [wizard.body, wizard.fit, pictureSource(wizard)].some(({ isPending }) => isPending)

/** They change only when what they show does, so that typing never redraws a large mesh. */
export function usePanels(wizard: Wizard) {
  const panels = shallowRef<Panel[]>([])
  const source = () => pictureSource(wizard)
  // The last picture stays until the new body has its field.
  const isHeld = () => isPictureComing(wizard) && !!source().lastGood && !onBody<unknown>(wizard, source())
  const labels = () => [
    wizard.words,
    lacksBody(wizard.draft),
    isDriven(wizard.draft),
    wizard.hasReadings,
    showsSamples(wizard.draft),
    priorKindOf(wizard.draft),
    readingsKind(wizard.draft),
    wizard.boundaries.map(({ name }) => name),
    wizard.selectedBoundary,
    selectedPlaces(wizard),
  ]
  watch(
    [
      () => wizard.step,
      () => wizard.body.lastGood,
      () => source().lastGood,
      isHeld,
      () => JSON.stringify(labels()),
    ],
    ([step], [stepBefore]) => {
      if (!isHeld() || step !== stepBefore) panels.value = panelsOf(wizard)
    },
    { immediate: true },
  )
  return panels
}
