import { readFileSync } from 'node:fs'
import { strToU8, zipSync } from 'fflate'
import { expect } from 'vitest'
import { readTable } from '@core/formats/table/read-table'
import { formatTime } from '@core/series/time-axis'
import { sentences } from '../../../support/messages'
import { followAdvice } from './advice'

export const bytesOf = (content) => (typeof content === 'string' ? strToU8(content) : content)

/**
 * Reads a table, and spells out its rows. For every table of these tests, it also checks that any
 * advice works, and that the reading's parameters repeat it.
 */
export async function read(content, given = {}) {
  await followAdvice(bytesOf(content), given)
  const reading = await readTable(bytesOf(content), 'table.csv', given)
  const again = await readTable(bytesOf(content), 'table.csv', reading.parameters)
  expect(again.series).toEqual(reading.series)
  const { axis, times, values } = reading.series
  const rows = Array.from(times, (time, i) => `${formatTime(axis, time)}=${values[i]}`)
  return {
    ...reading,
    axis,
    rows,
    text: rows.join(' '),
    warned: sentences(reading.warnings).join('\n'),
  }
}

export const fixture = (name) => readFileSync(`test/fixtures/tables/${name}`)

export const lines = (count, write) => Array.from({ length: count }, (_, i) => write(i)).join('\n')

/** A cell is a number, text, `{ day }` for an Excel day number shown as a date, or `{ error }`. */
export function workbook(sheets, parts = {}) {
  const cell = (value, address) => {
    if (value === null) return ''
    if (typeof value === 'number') return `<c r="${address}"><v>${value}</v></c>`
    if (value.day) return `<c r="${address}" s="1"><v>${value.day}</v></c>`
    if (value.error) return `<c r="${address}" t="e"><v>${value.error}</v></c>`
    return `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`
  }
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, String.fromCharCode(65 + j) + (i + 1))).join('')}</row>`
  const names = Object.keys(sheets)
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
  const relation = (id, kind, target) =>
    `<Relationship Id="${id}" Type="${type}/${kind}" Target="${target}"/>`
  const files = {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, i) => relation(`s${i}`, 'worksheet', `worksheets/sheet${i}.xml`)).join('')}${relation('styles', 'styles', 'styles.xml')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
    ...parts,
  }
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])),
  )
}
