import { expect, test } from 'vitest'
import { openSources } from '../../src/host/studio/jobs/opening.ts'
import { chooseCondition, nameFault, renameBoundary } from '../../src/renderer/setup/model/boundaries.ts'
import {
  chooseAutomatic,
  chooseBody,
  chooseFile,
  chooseReadings,
  chooseSensors,
  SENSORS,
} from '../../src/renderer/setup/model/choices.ts'
import { assignColumn, COLUMNS } from '../../src/renderer/setup/model/columns.ts'
import { nearestKey } from '../../src/renderer/setup/model/issues.ts'
import { usePanels } from '../../src/renderer/setup/model/panels.ts'
import { addPart, takePick } from '../../src/renderer/setup/model/picking.ts'
import { set } from '../../src/renderer/setup/model/setup.ts'
import { summaryOf } from '../../src/renderer/setup/model/summary.ts'
import { openTrial, openWizard, scoped } from './support.ts'

const FIN = 'tests/fixtures/cases/fin'
const RICH = {
  version: 1,
  description: 'notes',
  mesh: { shape: 'rectangle', resolution: [6, 4] },
  boundaries: { left: { flux: 1 }, 'a.b': { robin: 2, where: [{ plane: { axis: 'y', at: 1 } }] } },
  truth: { features: [{ kind: 'sine', wavelength: 0.7 }] },
  observations: { synthetic: {} },
  prior: { std: 'auto', stdRule: 'evidence', correlationLength: [0.3, 0.1] },
  solver: { sketch: 'srht', size: 'auto', threads: 1, targetTau: 1.1 },
}
const faultKeys = (wizard) => wizard.issues.filter(({ isWarning }) => !isWarning).map(({ key }) => key)

test.each([
  ['keys without a control', () => ({ draft: RICH })],
  ['files', () => openSources([{ path: `${FIN}/problem.json` }]).content],
  ['an example', () => openSources([{ path: 'resources/examples/rod/problem.json' }]).content],
])('a problem with %s survives every step, and every choice that is taken back', async (_, open) => {
  const { draft, files } = open()
  const { wizard, edit } = openWizard(structuredClone(draft), files)
  const panels = scoped(() => usePanels(wizard))
  for (const step of wizard.steps) {
    wizard.step = step
    await edit()
    expect(panels.value.length).toBeGreaterThan(0)
    expect(wizard.statusOf(step)).toBe('fine')
  }
  expect(JSON.stringify(summaryOf(wizard))).not.toMatch(/undefined|NaN|Not set/)
  expect(JSON.stringify(wizard.draft)).toBe(JSON.stringify(draft))

  for (const kind of ['disk', 'file', 'box', draft.mesh.shape ?? 'file']) await edit(chooseBody(kind))
  for (const kind of draft.observations.file ? ['synthetic', 'file'] : ['file', 'synthetic'])
    await edit(chooseReadings(kind))
  const [heated] = Object.keys(draft.boundaries)
  for (const kind of ['robin', 'none', 'value', 'flux']) await edit(chooseCondition(heated, kind))
  expect(wizard.draft).toEqual(draft)
})

test('conditions carry over to a body that has their names, and wait for their own otherwise', async () => {
  const { wizard, edit } = openTrial()
  await edit()
  await edit(set(['boundaries', 'left', 'flux'], 123))
  await edit(chooseBody('box'))
  expect(wizard.draft.boundaries.left).toEqual({ flux: 123 })
  await edit(chooseBody('fin'))
  expect(wizard.draft.boundaries).toEqual({})
  await edit(chooseBody('rectangle'))
  expect(wizard.draft.boundaries.left).toEqual({ flux: 123 })
})

test('a number comes back after an automatic choice', async () => {
  const { wizard, edit } = openTrial()
  const std = ['prior', 'std']
  await edit(set(std, 0.3), chooseAutomatic(std, true))
  expect(wizard.get(std)).toBe('auto')
  await edit(chooseAutomatic(std, false, 1))
  expect(wizard.get(std)).toBe(0.3)
})

test('a mesh and readings of the user get no invented conditions or truth, and a fitted mean', async () => {
  const { wizard, edit, addFile, solve } = openTrial()
  await edit()
  await edit(chooseBody('file'), chooseFile('mesh', addFile(`${FIN}/mesh.msh`)))
  await edit(chooseReadings('file'), chooseFile('observations', addFile(`${FIN}/observations.csv`)))
  expect(wizard.draft.truth).toBeUndefined()
  expect(faultKeys(wizard).sort()).toEqual(['boundaries', 'observations.sigma'])
  await edit(set(['boundaries'], { root: { flux: 1000 } }))
  expect(wizard.issues.find(({ key }) => key === 'boundaries').text).toContain('“Convection”')

  // The case's conditions times 1000, so its conductivity of about 1 becomes about 1000.
  await edit(
    set(['boundaries'], { root: { flux: 1000 }, exterior: { robin: 100 } }),
    set(['observations', 'sigma'], 0.00145),
  )
  expect(Math.abs(wizard.draft.prior.mean - Math.log(1000))).toBeLessThan(0.5)
  expect(solve().summary.tau).toBeLessThan(1.2)

  await edit(set(['prior', 'mean'], 2))
  await edit(set(['boundaries', 'root', 'flux'], 900))
  expect(wizard.draft.prior.mean).toBe(2)
})

test('faults have the key of their cause, and mark only their own step', async () => {
  const { wizard, edit } = openTrial()
  await edit()
  await edit(set(['boundaries', 'right', 'robin'], null), set(['prior', 'correlationLength'], -1))
  expect(faultKeys(wizard)).toEqual(['boundaries.right.robin', 'prior.correlationLength'])
  expect(wizard.steps.map(wizard.statusOf)).toEqual(['fine', 'fault', 'waiting', 'fault', 'unseen', 'fault'])
  expect(nearestKey(wizard.issues[0], ['boundaries', 'boundaries.right', 'boundaries.right.rob'])).toBe(
    'boundaries.right',
  )
  await edit(chooseBody('fin'), set(['mesh', 'finThickness'], 5))
  expect(faultKeys(wizard)).toContain('mesh.finThickness')
})

test('boundaries are picked, renamed with their sensors, and removed', async () => {
  const { wizard, edit } = openTrial()
  await edit()
  const facet = [...wizard.facts.mesh.boundaries.get('top').slice(0, 2)]
  takePick(wizard, { facet, patch: 'top' })
  expect(wizard.selectedBoundary).toBe('top')
  wizard.picking = {}
  takePick(wizard, { facet, patch: 'top' })
  addPart(wizard, 'box')
  await edit(chooseSensors('boundaries'), set([...SENSORS, 'names'], ['boundary 1', 'right']))
  await edit(renameBoundary('boundary 1', 'lid'))
  expect(Object.keys(wizard.draft.boundaries)).toEqual(['left', 'right', 'lid', 'boundary 2'])
  expect(wizard.get([...SENSORS, 'names'])).toEqual(['lid', 'right'])
  expect(wizard.boundaries.find(({ name }) => name === 'lid').measure).toBeCloseTo(0.75)
  expect(faultKeys(wizard)).toEqual(['boundaries.left'])
  for (const name of ['', 'top', '12']) expect(nameFault(name, 'lid', wizard.boundaries)).toBeDefined()

  await edit(renameBoundary('boundary 2'), renameBoundary('lid'))
  expect(wizard.boundaries.map(({ name }) => name)).toEqual(['left', 'right', 'bottom', 'top'])
  expect(wizard.issues).toEqual([])
})

test('columns that the headings do not explain are mapped by hand', async () => {
  const { wizard, edit, addFile } = openTrial()
  await edit(
    chooseReadings('file'),
    chooseFile('observations', addFile('log.csv', 'p,q,r,s\n7,50,0.2,0.4\n8,40,0.6,0.9\n')),
  )
  expect(faultKeys(wizard)).toContain('observations.columns')
  const columns = [
    ['y', 3],
    ['x', 4],
    ['value', 2],
    ['x', 3],
  ].reduce((own, [role, at]) => assignColumn(own, role, at), {})
  expect(columns).toEqual({ x: 3, y: 4, value: 2 })
  await edit(set(COLUMNS, columns))
  expect([...wizard.measurements.current.points]).toEqual([0.2, 0.4, 0.6, 0.9])
})

test('the picture stays as it is until there is another to show', async () => {
  const { wizard, edit } = openTrial()
  const panels = scoped(() => usePanels(wizard))
  wizard.step = 'prior'
  await edit()
  const first = panels.value
  await edit(set(['name'], 'plate'), set(['boundaries', 'left', 'flux'], 5))
  wizard.change(chooseBody('disk'))
  await wizard.settle()
  expect(panels.value).toBe(first)
  await edit()
  expect(panels.value.map(({ scene }) => scene.field.values.length)).toEqual(
    Array(4).fill(wizard.facts.mesh.points.length / 2),
  )
})
