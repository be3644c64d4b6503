// Draws resources/icons/png/ from icon.svg. Run it as `npm run icons`.
import { readFileSync } from 'node:fs'
import { chromium } from '@playwright/test'
import { runnerImport } from 'vite'

const { default: playwright } = (await runnerImport('./playwright.config.ts')).module

// Software edges are the smoother.
const browser = await chromium.launch({ ...playwright.use.launchOptions, args: ['--disable-gpu'] })
const page = await browser.newPage()
await page.setContent(`<body style="margin: 0; display: flex">${readFileSync('resources/icons/icon.svg')}`)
for (const size of [16, 32, 48, 64, 128, 256, 512, 1024]) {
  await page.setViewportSize({ width: size, height: size })
  await page.screenshot({ path: `resources/icons/png/${size}x${size}.png`, omitBackground: true })
}
await browser.close()
