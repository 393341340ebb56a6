import { DataError, explanationOf, UsageError } from '../../errors'
import type { JsonObject } from '../../json'
import { say, type Message } from '../../message'
import { resolveOptions } from '../../options'
import { TableFault, type Account } from './account'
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
  try {
    return await read(bytes, given, { preview: emptyPreview(), repeatsAllowed })
  } catch (error) {
    if (error instanceof TableFault) throw new DataError(located(error, fileName))
    throw error instanceof UsageError ? new UsageError(located(error, fileName)) : error
  }
}

/** As `readTable`, but a fault is part of the answer, beside whatever was understood before it. */
export async function previewTable(
  bytes: Uint8Array,
  fileName: string,
  given: JsonObject,
): Promise<TablePreview> {
  const preview = emptyPreview()
  try {
    const reading = await read(bytes, given, { preview, repeatsAllowed: false })
    return { ...preview, reading }
  } catch (error) {
    const question = error instanceof TableFault ? error.question : undefined
    return question ? { ...preview, question } : { ...preview, error: located(error, fileName) }
  }
}

async function read(
  bytes: Uint8Array,
  given: JsonObject,
  purpose: Pick<Account, 'preview' | 'repeatsAllowed'>,
): Promise<TableReading> {
  const settings = resolveOptions(tableOptions, given, 'a table')
  const parameters = Object.fromEntries(
    Object.entries(settings).filter(([, value]) => value !== undefined),
  )
  const account: Account = { settings, parameters, warnings: [], ...purpose }
  checkLimit('bytes', bytes.length)
  if (resemblesIgra(bytes)) {
    throw new TableFault('This is an IGRA file, or part of one, and no table. Import the original.')
  }
  const grid = isZip(bytes) ? await readWorkbookGrid(bytes, account) : readTextGrid(bytes, account)
  if (grid.rows.length === 0) throw new TableFault('It is empty.')
  return interpretGrid(grid, account)
}

function emptyPreview(): TablePreview {
  return { rows: [], columns: [], sheets: [], understood: [] }
}

function located(error: unknown, fileName: string): Message {
  const line = error instanceof TableFault && error.line ? `, line ${error.line}` : ''
  return say`${fileName}${line}: ${explanationOf(error)}`
}
