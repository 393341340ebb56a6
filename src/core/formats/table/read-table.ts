import { DataError, explanationOf, UsageError } from '../../errors'
import type { JsonObject } from '../../json'
import { say, type Message } from '../../message'
import { resolveOptions } from '../../options'
import { TableFault, placeOf, quote, type Account } from './account'
import { resemblesIgra } from './igra-likeness'
import { interpretGrid } from './interpret'
import { checkLimit } from './limits'
import { tableOptions } from './options'
import type { TablePreview, TableReading } from './reading'
import { readTextGrid } from './text-grid'
import { isZip, readWorkbookGrid } from './workbook-grid'

export { TABLE_LIMITS } from './limits'
export { tableOptions }
export type { TablePreview, TableQuestion, TableReading } from './reading'

/** Reads one series from text or a workbook. `given` holds values for `tableOptions`. */
export async function readTable(
  bytes: Uint8Array,
  fileName: string,
  given: JsonObject,
  { repeatsAllowed = false }: { repeatsAllowed?: boolean } = {},
): Promise<TableReading> {
  const account = openAccount(repeatsAllowed)
  try {
    return await read(bytes, given, account)
  } catch (error) {
    if (error instanceof TableFault) throw new DataError(located(error, fileName, account))
    throw error instanceof UsageError ? new UsageError(located(error, fileName, account)) : error
  }
}

/** As `readTable`, but a fault is part of the answer, beside whatever was understood before it. */
export async function previewTable(
  bytes: Uint8Array,
  fileName: string,
  given: JsonObject,
): Promise<TablePreview> {
  const account = openAccount(false)
  const { preview } = account
  try {
    const reading = await read(bytes, given, account)
    return { ...preview, reading }
  } catch (error) {
    const question = error instanceof TableFault ? error.question : undefined
    if (question) return { ...preview, question }
    return { ...preview, error: located(error, fileName, account) }
  }
}

async function read(bytes: Uint8Array, given: JsonObject, account: Account): Promise<TableReading> {
  account.settings = resolveOptions(tableOptions, given, 'a table')
  account.parameters = Object.fromEntries(
    Object.entries(account.settings).filter(([, value]) => value !== undefined),
  )
  checkLimit('bytes', bytes.length)
  if (resemblesIgra(bytes)) {
    throw new TableFault('This is an IGRA file, or part of one, and no table. Import the original.')
  }
  const grid = isZip(bytes) ? await readWorkbookGrid(bytes, account) : readTextGrid(bytes, account)
  if (grid.rows.length === 0) throw new TableFault('It is empty.')
  return interpretGrid(grid, account)
}

function openAccount(repeatsAllowed: boolean): Account {
  return {
    settings: resolveOptions(tableOptions, {}, 'a table'),
    repeatsAllowed,
    parameters: {},
    warnings: [],
    preview: { rows: [], columns: [], sheets: [], understood: [] },
  }
}

function located(error: unknown, fileName: string, account: Account): Message {
  const { line, column }: Partial<TableFault> = error instanceof TableFault ? error : {}
  const sheet = account.sheet === undefined ? '' : `, sheet ${quote(account.sheet)}`
  const place = line ? `${sheet}, ${placeOf(account, line, column)}` : ''
  return say`${fileName}${place}: ${explanationOf(error)}`
}
