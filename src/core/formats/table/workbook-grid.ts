import { strFromU8, unzipSync, zipSync, type Unzipped } from 'fflate'
import { option, say } from '../../message'
import { MS_PER_DAY } from '../../series/time-axis'
import { TableFault, ambiguity, listed, quote, type Account } from './account'
import { checkLimit } from './limits'
import { isNumber, opensWithError } from './numbers'
import { countWhere, withoutEmptyEnd, type Cell, type Grid, type Row } from './rows'

interface Sheet {
  name: string
  rows: Row[]
}

const DAMAGED = 'This workbook is damaged or cut short. Save it again, as .xlsx or CSV.'

export function isZip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] < 9
}

export async function readWorkbookGrid(bytes: Uint8Array, account: Account): Promise<Grid> {
  const sheets = await readSheets(bytes).catch((error: unknown) => {
    if (error instanceof TableFault) throw error
    throw new TableFault(DAMAGED)
  })
  account.preview.sheets = sheets.map(({ name }) => name)
  const { name, rows } = chooseSheet(sheets, account.settings.sheet)
  account.sheet = account.parameters.sheet = name
  account.preview.understood.push(`A workbook, of which sheet ${quote(name)} is read.`)
  return { rows }
}

async function readSheets(bytes: Uint8Array): Promise<Sheet[]> {
  const parts = unpack(bytes)
  if (!parts['xl/workbook.xml']) {
    throw new TableFault(
      'This archive is not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.',
    )
  }
  checkExtent(parts)
  const { default: readWorkbook } = await import('read-excel-file/universal')
  // Stored without compression, so that the library sees only what was checked and starts no threads.
  const stored = zipSync(parts, { level: 0 })
  const declared = checksums(bytes)
  if ([...checksums(stored)].some((checksum) => !declared.has(checksum)))
    throw new TableFault(DAMAGED)
  const sheets = await readWorkbook(stored.buffer as ArrayBuffer)
  const leap1900 = !strFromU8(parts['docProps/app.xml'] ?? new Uint8Array()).includes('LibreOffice')
  return sheets.map(({ sheet, data }) => ({
    name: sheet,
    rows: data
      .map((values, i) => ({
        line: i + 1,
        cells: withoutEmptyEnd(values.map((value) => toCell(value, leap1900))),
      }))
      .filter(({ cells }) => cells.length > 0)
      .map((row) => ({
        ...row,
        comment: /^#/.test(String(row.cells[0])) && !opensWithError(String(row.cells[0])),
      })),
  }))
}

/** No part can grow past the size that it declares. */
function unpack(bytes: Uint8Array): Unzipped {
  const wanted = (name: string): boolean => /\.xml(\.rels)?$/.test(name)
  let total = 0
  unzipSync(bytes, {
    filter: ({ name, size, originalSize }) => {
      if (wanted(name)) checkLimit('unpackedBytes', (total += Math.max(size, originalSize)))
      return false
    },
  })
  return unzipSync(bytes, { filter: ({ name }) => wanted(name) })
}

/** The CRC-32 of each entry in a zip's directory. Unpacking ignores them, so a digit could change. */
function checksums(zip: Uint8Array): Set<number> {
  const view = new DataView(zip.buffer, zip.byteOffset, zip.length)
  const found = new Set<number>()
  for (
    let at = zip.indexOf(0x50);
    at >= 0 && at + 20 <= zip.length;
    at = zip.indexOf(0x50, at + 1)
  ) {
    if (view.getUint32(at) === 0x504b0102) found.add(view.getUint32(at + 16))
  }
  return found
}

/** A sheet is filled out to a rectangle, so a single far cell can cost gigabytes. */
function checkExtent(parts: Unzipped): void {
  const addresses =
    /<(?:\w{1,20}:)?(?:c|row)\s[^<>]{0,200}?\br=["']([A-Z]*)(\d+)["'][^<>]{0,400}?(\/?)>/g
  let cells = 0
  for (const part of Object.values(parts)) {
    let [lines, columns] = [0, 1]
    for (const [, letters, line, empty] of strFromU8(part).matchAll(addresses)) {
      lines = Math.max(lines, Number(line))
      const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0)
      if (!empty) columns = Math.max(columns, column)
    }
    checkLimit('lines', lines)
    checkLimit('columns', columns)
    checkLimit('cells', (cells += lines * columns))
  }
}

function toCell(value: unknown, leap1900: boolean): Cell {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value)
  if (!(value instanceof Date))
    return String(value ?? '')
      .trim()
      .replace(/\s+/g, ' ')
  let time = Math.round(value.getTime() / 1000) * 1000
  // Excel counts a 29 February 1900, so its earlier dates arrive a day early.
  if (leap1900 && time >= Date.UTC(1899, 11, 31) && time < Date.UTC(1900, 1, 28)) time += MS_PER_DAY
  const written = new Date(time).toJSON() ?? '#DATE'
  return written.replace(/(T00:00:00)?\.000Z$/, '').replace('1899-12-30T', '')
}

function chooseSheet(sheets: Sheet[], given: string | undefined): Sheet {
  if (given !== undefined) {
    const named = sheets.find(({ name }) => name.toLowerCase() === given.toLowerCase())
    const sheet = named ?? sheets[Number(given) - 1]
    if (sheet) return sheet
    const names = listed(
      sheets.map(({ name }) => quote(name)),
      12,
    )
    throw new TableFault(
      say`There is no sheet ${quote(given)}. Give ${option('sheet')} with one of: ${names}.`,
    )
  }
  const tables = sheets.filter(
    ({ rows }) => countWhere(rows, ({ cells }) => cells.length > 1 && cells.some(isNumber)) > 1,
  )
  if (tables.length === 0) throw new TableFault('No sheet has a table of times and values.')
  if (tables.length === 1) return tables[0]
  throw ambiguity(
    'sheet',
    'Several sheets have a table.',
    tables.map(({ name }) => [name, name]),
  )
}
