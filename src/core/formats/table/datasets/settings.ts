import { DATASET_LIMITS } from '../../../datasets/dataset'
import { layoutOptions, quantityOptions } from '../../../datasets/options'
import { option, say } from '../../../message'
import type { OptionValues } from '../../../options'
import { TableFault, type Account } from '../account'
import { tableOptions } from '../options'

export const tableDatasetOptions = { ...tableOptions, ...layoutOptions, ...quantityOptions }

export type DatasetSettings = OptionValues<typeof tableDatasetOptions>

export interface DatasetAccount extends Account {
  settings: DatasetSettings
}

/** The user has said that the table has levels or stations. */
export function asksForDataset({
  levelColumn,
  stationColumn,
  columnsAre,
}: DatasetSettings): boolean {
  const named = [levelColumn, stationColumn].some((key) => key !== undefined && key !== 'none')
  return named || columnsAre === 'levels' || columnsAre === 'stations'
}

const LIMITED = { sites: 'stations', levels: 'levels', values: 'values, counting the missing ones' }

export function checkDatasetLimit(limit: keyof typeof DATASET_LIMITS, amount: number): void {
  if (amount <= DATASET_LIMITS[limit]) return
  const [most, found] = [DATASET_LIMITS[limit], amount].map((count) => count.toLocaleString('en'))
  throw new TableFault(
    say`A dataset may have at most ${most} ${LIMITED[limit]}, and this has ${found}. Save a part of it, or choose one with ${option('where')}.`,
  )
}
