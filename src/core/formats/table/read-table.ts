import type { JsonObject } from '../../json'
import { resolveOptions } from '../../options'
import type { Account } from './account'
import { interpretTable } from './interpret'
import { locatedError, openAccount, openTable, questionOrError, settle } from './open-table'
import { tableOptions } from './options'
import type { TablePreview, TableReading } from './reading'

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
    throw locatedError(error, fileName, account)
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
    return { ...preview, ...questionOrError(error, fileName, account) }
  }
}

async function read(bytes: Uint8Array, given: JsonObject, account: Account): Promise<TableReading> {
  settle(account, resolveOptions(tableOptions, given, 'a table'))
  return interpretTable(await openTable(bytes, account), account)
}
