import { writeFileSync } from 'node:fs'
import { expect, test, watchErrors } from './fixtures.ts'
import { button, chooseFromMenu, expectDrawn, solveExample } from './support/steps.ts'

test('the example of the ground is shown, logged, exported and reopened', async ({
  page,
  shell,
}, testInfo) => {
  const errors = watchErrors(page)
  const picture = page.getByRole('figure')
  await solveExample(page, 'Resistivity of a hillside')
  await expectDrawn(page)
  for (const text of ['Resistivity (Ω·m)', 'Height z (m)', 'Faded: the data say little'])
    await expect(picture).toContainText(text)
  await expect(page.getByLabel('Key figures')).toContainText(/RMS misfit\s*[12](\.\d)? %/)

  // Through the bed of clay, which lies from 110 m to 114 m.
  const log = testInfo.outputPath('well.csv')
  writeFileSync(log, 'x,z,resistivity\n68,116.5,100\n68,112.5,15\n68,111.5,15\n68,104,100\n')
  await button(page, 'Borehole logs').click()
  await shell.chooseFile(log, () => button(page, 'Add a log…').click())
  await expect(page.getByLabel('Log against section')).toContainText(/a factor of 1\.\d, .* 4 of 4 samples/)
  await expect(picture).toContainText('well')
  await expect(page.getByText('Out of date')).toHaveCount(0)

  const project = testInfo.outputPath('hillside.misfit')
  await shell.saveAs(project, () => button(page, 'Save').click())
  await expect(page.getByText('Not saved')).toHaveCount(0)
  await shell.chooseFile(project, () => shell.command('Open'))
  await expect(button(page, 'Borehole logs')).toHaveAttribute('aria-expanded', 'false')
  await expect(picture).toContainText(/Faded.*well|well.*Faded/s)
  const exported = async (item) =>
    String((await shell.exported(() => chooseFromMenu(page, 'Export results', item))).bytes)
  expect(await exported('Section')).toMatch(/^x,z,resistivity,coverage\s/)
  expect(await exported('Cleaned data')).toMatch(/^48\b/m)

  await page.getByRole('radio', { name: 'Pseudosections' }).check()
  await expect(picture).toContainText(/Measured.*Fitted.*Misfit \(%\)/s)
  expect(errors).toEqual([])
})
