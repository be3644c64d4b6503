import { dipoleReadings, unifiedText } from '../setup/small-survey.ts'
import { expect, test, watchErrors } from './fixtures.ts'
import { button, drop, expectDrawn, expectFitted } from './support/steps.ts'

test('a dropped survey is cleaned by a click, and solved', async ({ page }) => {
  const errors = watchErrors(page)
  // The first reading is five times too large, so the survey is fitted only without it.
  const readings = dipoleReadings().map(([a, b, m, n, r], k) => [
    a,
    b,
    m,
    n,
    r * (k === 0 ? 5 : 1 + 0.03 * Math.sin(7 * k)),
  ])
  await button(page, 'New problem').waitFor()
  await drop(page, { 'line.ohm': unifiedText(readings) })

  const picture = page.getByRole('application', { name: /^Pseudosection/ })
  await expect(picture).toContainText('Apparent resistivity (Ω·m)')
  await picture.press('ArrowRight')
  await expect(page.getByRole('status').filter({ hasText: 'A 1, B 2, M 3, N 4' })).toContainText('500 Ω·m')
  const tile = await picture.locator('svg').last().locator('path').first().boundingBox()
  await page.mouse.click(tile.x + tile.width / 2, tile.y + tile.height / 2)
  const leftOut = page.getByLabel('Readings left out')
  await expect(leftOut).toContainText(/Removed by you\s*1 left out/)
  await picture.press('Control+z')
  await expect(leftOut).toBeHidden()
  await picture.press('Space')
  await expect(page.getByRole('region', { name: 'Preview' })).toContainText(/To be fitted\s*29/)

  await button(page, 'Solve').click()
  await expectFitted(page)
  await expectDrawn(page)
  await expect(page.getByText('Resistivity (Ω·m)').first()).toBeVisible()
  expect(errors).toEqual([])
})
