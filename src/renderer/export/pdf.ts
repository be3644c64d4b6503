// Loaded on demand: the libraries and the font are large.
import fontUrl from '@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?inline'
import { jsPDF } from 'jspdf'
import { svg2pdf } from 'svg2pdf.js'
import { InputError } from '../../core/base/errors.ts'
import type { Figure } from '../../core/figures/figure.ts'
import { layoutSize, type Sheet } from './sheet.ts'

/** PDF's own fonts have no Greek or Cyrillic. This one has, with the widths of Helvetica. */
const FONT = 'Arimo'
const FONT_BASE64 = fontUrl.slice(fontUrl.indexOf(',') + 1)

// To align a label, svg2pdf has the page measure it.
const pageFont = new FontFace(
  FONT,
  Uint8Array.from(atob(FONT_BASE64), (letter) => letter.charCodeAt(0)),
)
document.fonts.add(pageFont)

function checkLetters(pdf: jsPDF, text: string): void {
  const font: { characterToGlyph(code: number): number } = pdf.getFont().metadata
  const missing = [...new Set(text.replace(/\s/g, ''))].filter(
    (letter) => !font.characterToGlyph(letter.codePointAt(0) ?? 0),
  )
  if (missing.length === 0) return
  throw new InputError(
    `The font of the PDF has no ${missing.slice(0, 8).join(' ')}.`,
    'Export as SVG or PNG, or reword the label.',
  )
}

export async function figurePdf(figure: Figure, sheet: Sheet): Promise<Uint8Array> {
  const { width, height } = sheet
  const text = await figure.toSvg(layoutSize(sheet), 1)
  const svg = new DOMParser().parseFromString(text, 'image/svg+xml').documentElement
  for (const label of svg.querySelectorAll('text')) label.setAttribute('font-family', FONT)

  const pdf = new jsPDF({
    unit: 'mm',
    format: [width, height],
    orientation: width > height ? 'landscape' : 'portrait',
    compress: true,
    putOnlyUsedFonts: true,
  })
  pdf.addFileToVFS(`${FONT}.ttf`, FONT_BASE64)
  pdf.addFont(`${FONT}.ttf`, FONT, 'normal')
  pdf.setFont(FONT)
  checkLetters(pdf, svg.textContent ?? '')
  await pageFont.loaded
  await svg2pdf(svg, pdf, { width, height })
  return new Uint8Array(pdf.output('arraybuffer'))
}
