// A new problem holds nothing that its user has not said, and each thing said can be taken back.
import { expect, test } from 'vitest'
import { asJson } from '../../src/host/studio/draft.ts'
import { chooseCondition } from '../../src/renderer/setup/model/boundaries.ts'
import { chooseBody, chooseReadings } from '../../src/renderer/setup/model/choices.ts'
import { set } from '../../src/renderer/setup/model/setup.ts'
import { openTrial, openWizard } from './support.ts'

const unstatedKeys = (wizard) => wizard.unstated.map(({ key }) => key)

test('a new problem has no body, conditions or readings, and no step is ticked or at fault', async () => {
  const { wizard, edit } = openWizard()
  await edit()
  expect(unstatedKeys(wizard)).toEqual(['mesh', 'boundaries', 'observations.file'])
  expect(new Set(wizard.steps.map(wizard.statusOf))).toEqual(new Set(['unstated', 'waiting']))

  await edit(chooseBody('rectangle'))
  expect(wizard.draft.boundaries).toEqual({})
  expect(wizard.draft.observations).toEqual({ file: null })
  expect(wizard.draft.truth).toBeUndefined()
  expect(wizard.steps.filter((id) => wizard.statusOf(id) === 'fine')).toEqual(['body'])
})

test('a problem that was saved empty still gets its suggestions', async () => {
  const { wizard, edit } = openWizard(asJson(openWizard().wizard.draft))
  await edit(chooseBody('rectangle'), set(['mesh', 'size'], [200, 200]))
  expect(wizard.draft.prior.correlationLength).toBe(100)
  expect(wizard.follows('prior.mean')).toBe(true)
})

test('every change is undone and redone whole, on the step where it was made', async () => {
  const { wizard, edit, steps } = openTrial()
  await edit()
  steps.length = 0
  const drafts = [wizard.draft]
  for (const [step, change] of [
    ['body', set(['mesh', 'size'], [4, 2])],
    ['boundaries', chooseCondition('top', 'robin')],
    ['measurements', chooseReadings('file')],
    ['body', chooseBody('disk')],
  ]) {
    wizard.step = step
    await edit(change)
    drafts.push(wizard.draft)
  }
  await edit(chooseBody('disk'))
  expect(steps).toHaveLength(4)

  for (const index of [3, 2, 1, 0]) {
    steps[index].swap()
    await edit()
    expect(wizard.draft).toEqual(drafts[index])
    expect(wizard.step).toBe(['body', 'boundaries', 'measurements', 'body'][index])
  }
  for (const [index, { swap }] of steps.entries()) {
    swap()
    await edit()
    expect(wizard.draft).toEqual(drafts[index + 1])
  }
})
