// What the readers of a series and of a dataset share: from bytes to a table, and from a fault to its message.
import { DataError, explanationOf, UsageError } from '../../errors'
import { option, say, type Message } from '../../message'
import { resolveOptions } from '../../options'
import { warningKind } from '../../warnings'
import { TableFault, placeOf, quote, type Account } from './account'
import { resemblesIgra } from './igra-likeness'
import { findTable, type Table } from './interpret'
import { checkLimit } from './limits'
import { tableOptions, type TableSettings } from './options'
import type { TablePreview } from './reading'
import { readTextGrid } from './text-grid'
import { isZip, readWorkbookGrid } from './workbook-grid'

export function openAccount(repeatsAllowed: boolean): Account {
  return {
    settings: resolveOptions(tableOptions, {}, 'a table'),
    repeatsAllowed,
    parameters: {},
    warnings: [],
    preview: { rows: [], columns: [], sheets: [], understood: [] },
  }
}

/** What was given is the start of the parameters. */
export function settle(account: Account, settings: TableSettings): void {
  account.settings = settings
  account.parameters = Object.fromEntries(
    Object.entries<unknown>(settings).filter(([, value]) => value !== undefined && value !== false),
  ) as Account['parameters']
}

export async function openTable(bytes: Uint8Array, account: Account): Promise<Table> {
  checkLimit('bytes', bytes.length)
  if (resemblesIgra(bytes)) {
    throw new TableFault('This is an IGRA file, or part of one, and no table. Import the original.')
  }
  const grid = isZip(bytes) ? await readWorkbookGrid(bytes, account) : readTextGrid(bytes, account)
  if (grid.rows.length === 0) throw new TableFault('It is empty.')
  const table = findTable(grid, account)
  const marks = table.columns.find(({ name }) => name === 'filled_from')?.cells ?? []
  if (marks.some(Boolean)) account.warnings.push(BORROWED_ROWS)
  const names = table.columns.map(({ name }) => name)
  if (ADJUSTED_COLUMNS.every((name) => names.includes(name))) account.warnings.push(ADJUSTED_ROWS)
  return table
}

/** Those of our export of an adjusted record. */
const ADJUSTED_COLUMNS = ['time', 'value', 'adjustment']

const ADJUSTED_ROWS = warningKind({
  code: 'adjusted-rows',
  severity: 'serious',
  scope: 'record',
  brief: 'intervals leave out the adjustments’ error',
})(
  'The column adjustment shows that the values were adjusted for changes of instrument. A table does not hold the adjustments’ error, so it is no longer in the intervals, which are too narrow.',
  'Analyse the adjusted dataset in the library that it was made in.',
)

export const isAdjustedTable = ({ warnings }: Pick<Account, 'warnings'>): boolean =>
  warnings.some(({ code }) => code === ADJUSTED_ROWS.code)

const BORROWED_ROWS = warningKind({
  code: 'borrowed-rows',
  severity: 'serious',
  scope: 'record',
  brief: 'borrowed values may count as observed',
})(
  'The column filled_from marks values that were borrowed from other records. Where those are read they count as observed, which makes intervals too narrow.',
  say`Export the series again without ${option('fillFrom')}.`,
)

export function locatedError(error: unknown, fileName: string, account: Account): unknown {
  if (error instanceof DataError) return new DataError(located(error, fileName, account))
  return error instanceof UsageError ? new UsageError(located(error, fileName, account)) : error
}

export function questionOrError(
  error: unknown,
  fileName: string,
  account: Account,
): Pick<TablePreview, 'question' | 'error'> {
  const question = error instanceof TableFault ? error.question : undefined
  return question ? { question } : { error: located(error, fileName, account) }
}

function located(error: unknown, fileName: string, account: Account): Message {
  const { line, column }: Partial<TableFault> = error instanceof TableFault ? error : {}
  const sheet = account.sheet === undefined ? '' : `, sheet ${quote(account.sheet)}`
  const place = line ? `${sheet}, ${placeOf(account, line, column)}` : ''
  return say`${fileName}${place}: ${explanationOf(error)}`
}
