import { crc32 } from 'node:zlib'
import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { chartFigure } from '../../src/core/figures/chart-svg.ts'
import { withResolution } from '../../src/core/figures/png.ts'
import { reportHtml } from '../../src/core/figures/report.ts'
import { escapeLatex, tableCsv, tableLatex } from '../../src/core/figures/table-text.ts'
import { sortedRows } from '../../src/core/figures/table.ts'
import { pixelSize, sheetFaults } from '../../src/renderer/export/sheet.ts'

const tableOf = (...rows) => ({
  columns: [{ label: 'Run' }, { label: 'τ′', latex: "$\\tau'$" }],
  rows: rows.map((cells, index) => ({ key: String(index), cells })),
})

describe('a table', () => {
  it('sorts numbers within names by size, and absent cells last', () => {
    const table = tableOf(['n = 100', 2], ['n = 25', undefined], ['n = 9', 10])
    const order = (column, isDescending) => sortedRows(table, column, isDescending).map(({ key }) => key)
    expect(order(0, false)).toEqual(['2', '1', '0'])
    expect(order(1, false)).toEqual(['0', '2', '1'])
    expect(order(1, true)).toEqual(['2', '0', '1'])
  })

  it('keeps every digit in CSV, and lets no text be a formula', () => {
    const csv = tableCsv(tableOf(['=1+1', -1 / 3], [' @a\nb', undefined], ['a, "b"', NaN]))
    expect(Papa.parse(csv.trimEnd()).data.slice(1)).toEqual([
      ["'=1+1", String(-1 / 3)],
      ["' @a\nb", ''],
      ['a, "b"', ''],
    ])
  })

  it('escapes text for LaTeX, and sets exponents as mathematics', () => {
    expect(escapeLatex('\\input{a_b} 5% & #$')).toBe('\\textbackslash{}input\\{a\\_b\\} 5\\% \\& \\#\\$')
    const latex = tableLatex(tableOf(['[a]\n\nb', -2.5e-7]))
    expect(latex).toContain('\\begin{tabular}{lr}')
    expect(latex).toContain("Run & $\\tau'$ \\\\")
    expect(latex).toContain('{[}a] b & $-$2.5$\\times 10^{-7}$ \\\\')
  })
})

it('writes a report with no script or outside reference, whatever its text', async () => {
  const text = '</title><script src="//a"></script>'
  const figure = chartFigure({
    x: { label: text },
    y: { label: 'y' },
    series: [{ name: 'a', x: [0, 1], y: [0, 1] }],
  })
  const blocks = [
    { text },
    { list: [text] },
    { notice: text, title: text, tone: 'good' },
    { facts: [{ label: text, value: text }] },
    { table: tableOf([text, 1]) },
    { figure, caption: text },
  ]
  const html = await reportHtml({ title: text, subtitle: text, sections: [{ heading: text, blocks }] })
  expect(html.match(/&lt;script src=/g)).toHaveLength(13)
  expect(html).not.toMatch(/<script|<link|<[^>]*(src|href)=/)
})

it('records the resolution in a PNG, once', () => {
  const chunk = (type, length) => [0, 0, 0, length, ...Buffer.from(type), ...Array(length + 4).fill(7)]
  const plain = Uint8Array.from([
    ...Array(8).fill(1),
    ...chunk('IHDR', 13),
    ...chunk('IDAT', 5),
    ...chunk('IEND', 0),
  ])
  const png = Buffer.from(withResolution(withResolution(plain, 72), 300))
  expect(png.toString('latin1', 37, 41)).toBe('pHYs')
  expect([png.readUint32BE(41), png.readUint32BE(45), png[49]]).toEqual([11811, 11811, 1])
  expect(png.readUint32BE(50)).toBe(crc32(png.subarray(37, 50)))
  expect([...png.subarray(0, 33), ...png.subarray(54)]).toEqual([...plain])
})

it('sizes a bitmap by its resolution, and refuses one too large to draw', () => {
  expect(pixelSize({ width: 254, height: 127, dpi: 300 })).toEqual({ width: 3000, height: 1500 })
  expect(sheetFaults({ width: 254, height: 127, dpi: 1200 }, true).dpi).toContain('at most 819')
  expect(sheetFaults({ width: 254, height: 127, dpi: 1200 }, false).dpi).toBeUndefined()
  expect(sheetFaults({ height: 127, dpi: 300 }, true).width).toBeDefined()
})
