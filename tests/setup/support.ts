import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { onTestFinished } from 'vitest'
import { effectScope } from 'vue'
import { invert } from '../../src/core/inference/invert.ts'
import { asJson, finishDraft } from '../../src/host/studio/draft.ts'
import { previewBody } from '../../src/host/studio/jobs/body-preview.ts'
import { draftBuilder } from '../../src/host/studio/jobs/draft-builder.ts'
import * as models from '../../src/host/studio/jobs/model-previews.ts'
import { previewDrawing } from '../../src/host/studio/jobs/picture-previews.ts'
import { previewSurvey } from '../../src/host/studio/jobs/survey-previews.ts'
import { previewTable } from '../../src/host/studio/jobs/table-preview.ts'
import { storeBytes } from '../../src/host/studio/project/content.ts'
import { chooseBody, chooseReadings } from '../../src/renderer/setup/model/choices.ts'
import { chain, follow } from '../../src/renderer/setup/model/setup.ts'
import { summaryOf } from '../../src/renderer/setup/model/summary.ts'
import { createWizard } from '../../src/renderer/setup/model/wizard.ts'

export function scoped(create) {
  const scope = effectScope()
  onTestFinished(() => scope.stop())
  return scope.run(create)
}

/** A wizard on show, whose previews are the host's own jobs. */
export function openWizard(draft = { version: 1 }, files = new Map()) {
  const jobs = Object.entries({ previewBody, previewDrawing, previewTable, previewSurvey, ...models })
  const api = Object.fromEntries(
    jobs.map(([name, job]) => [name, async (own, seed) => job({ draft: own, files, seed })]),
  )
  const steps = []
  const wizard = scoped(() => createWizard(api, draft, (step) => steps.push(step)))
  wizard.hasBeenShown = true
  const previews = [
    'body',
    'drawing',
    'table',
    'fit',
    'state',
    'measurements',
    'survey',
    'prior',
    'check',
  ].map((name) => wizard[name])

  async function edit(...changes) {
    changes.forEach(wizard.change)
    while (previews.some(({ isPending }) => isPending)) for (const preview of previews) await preview.hurry()
  }

  function addFile(path, text?) {
    files.set(basename(path), storeBytes(text ? Buffer.from(text) : readFileSync(path)))
    return basename(path)
  }

  const build = () => draftBuilder({ draft: finishDraft(asJson(wizard.draft)), files }).problem()

  function solve() {
    const problem = build()
    const run = invert(problem)
    let next = run.next()
    while (!next.done) next = run.next()
    return { ...next.value, truth: problem.truth }
  }

  return { wizard, edit, addFile, build, solve, files, steps }
}

/** As a user who tries the app out: a rectangle, its example conditions, and simulated readings. */
export function openTrial() {
  const opened = openWizard()
  opened.wizard.change(chain(chooseBody('rectangle'), follow('boundaries'), chooseReadings('synthetic')))
  return opened
}

export const factsOf = (wizard) =>
  Object.fromEntries(
    summaryOf(wizard).flatMap(({ facts }) => facts.map(({ label, value }) => [label, value])),
  )
