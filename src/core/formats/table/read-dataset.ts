import { outlineOf, type DatasetPreview, type DatasetReading } from '../../datasets/dataset'
import { DataError, UsageError } from '../../errors'
import type { JsonObject } from '../../json'
import { resolveOptions } from '../../options'
import { findCandidates } from './datasets/candidates'
import { interpretDataset } from './datasets/interpret'
import { findLayout, LevelsFault, showsLevelsOrStations, type Layout } from './datasets/layout'
import {
  asksForDataset,
  tableDatasetOptions,
  type DatasetAccount,
  type DatasetSettings,
} from './datasets/settings'
import { withLevelHeader } from './datasets/level-header'
import type { Table } from './interpret'
import { locatedError, openAccount, openTable, questionOrError, settle } from './open-table'
import type { TablePreview } from './reading'
import { isZip } from './workbook-grid'

export type TableDatasetPreview = DatasetPreview & Pick<TablePreview, 'rows' | 'columns' | 'sheets'>

/** The bytes of a long text that are tried first. */
const HEAD = 65_536
const FEW_LEVELS = 12

/**
 * Reads a table with levels, stations or both. `given` holds values for `tableOptions`,
 * `layoutOptions` and `quantityOptions`. Null where the table is one series, or is not understood
 * far enough to tell: `readTable` then reads it, or says why not.
 */
export async function readTableDataset(
  bytes: Uint8Array,
  fileName: string,
  given: JsonObject,
): Promise<DatasetReading | null> {
  const account = accountFor({})
  try {
    return await read(bytes, fileName, Object.assign(account, accountFor(given)))
  } catch (error) {
    throw locatedError(error, fileName, account)
  }
}

/** As `readTableDataset`, but a fault is part of the answer, beside whatever was understood before it. */
export async function previewTableDataset(
  bytes: Uint8Array,
  fileName: string,
  given: JsonObject,
): Promise<TableDatasetPreview | null> {
  const account = accountFor({})
  const soFar = (): TableDatasetPreview => {
    const { rows, columns, sheets, understood } = account.preview
    const { parameters, warnings } = account
    return { rows, columns, sheets, understood, parameters, warnings }
  }
  try {
    const reading = await read(bytes, fileName, Object.assign(account, accountFor(given)))
    return reading && { ...soFar(), outline: outlineOf(reading) }
  } catch (error) {
    return { ...soFar(), ...questionOrError(error, fileName, account) }
  }
}

function accountFor(given: JsonObject): DatasetAccount {
  const settings = resolveOptions(tableDatasetOptions, given, 'a table')
  const account = { ...openAccount(false), settings }
  settle(account, settings)
  return account
}

async function read(
  bytes: Uint8Array,
  fileName: string,
  account: DatasetAccount,
): Promise<DatasetReading | null> {
  const { settings } = account
  if (await beginsAsOneSeries(bytes, settings)) return null
  let table: Table
  let layout: Layout | undefined
  try {
    table = await openWithLevels(bytes, account)
    layout = findLayout(table, account)
  } catch (error) {
    if (isExplained(error) && !(error instanceof LevelsFault) && !asksForDataset(settings))
      return null
    throw error
  }
  if (!showsLevelsOrStations(layout, settings)) return null
  return interpretDataset(table, layout, fileName, account)
}

async function openWithLevels(bytes: Uint8Array, account: DatasetAccount): Promise<Table> {
  const table = withLevelHeader(await openTable(bytes, account))
  account.preview.columns = table.columns.map(({ key, name }) => ({ key, name, role: 'unused' }))
  return table
}

function isExplained(error: unknown): boolean {
  return error instanceof DataError || error instanceof UsageError
}

/** A long text whose first rows have no column of levels or stations need not be read twice. */
async function beginsAsOneSeries(bytes: Uint8Array, settings: DatasetSettings): Promise<boolean> {
  const whole = bytes.length < 2 * HEAD || isZip(bytes) || settings.dataLines !== undefined
  if (whole || asksForDataset(settings)) return false
  const end = Math.max(bytes.lastIndexOf(0x0a, HEAD), bytes.lastIndexOf(0x0d, HEAD), 0)
  const account = { ...openAccount(false), settings: { ...settings, where: undefined } }
  try {
    // In UTF-16 a character has two bytes.
    const table = await openWithLevels(bytes.subarray(0, end - (end % 2)), account)
    const { levels, heights, stations, labels } = findCandidates(table.columns, settings)
    // Where one level or station follows another, the first rows show only a few.
    const few = [...levels, ...heights].some(({ cells }) => new Set(cells).size <= FEW_LEVELS)
    if (few || stations.length > 0 || labels.latitude) return false
    return !showsLevelsOrStations(findLayout(table, account), settings)
  } catch (error) {
    if (isExplained(error)) return false
    throw error
  }
}
