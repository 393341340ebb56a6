import { layoutOptions, quantityOptions } from '@core/datasets/options'
import { tableOptions } from '@core/formats/table/options'
import type { JsonObject } from '@core/json'
import type { Option, OptionSet } from '@core/options'
import type { FilePreview } from '@shared/api/library'

/** The options for a table, with this file's own columns and sheets to choose from. */
export function optionsFor(
  { columns, sheets, dataset }: FilePreview,
  given: JsonObject,
): OptionSet {
  const { sheet, timeColumn, valueColumn, ...rest } = tableOptions
  const { levelColumn, stationColumn, columnsAre } = layoutOptions
  const keys = columns.map(({ key }) => key)
  const ofColumns = (option: Option, ...more: string[]): Option =>
    keys.length > 0 ? { ...option, choices: [...new Set([...keys, ...more])] } : option
  // One that was set stays in sight, even if the table is no longer read as a dataset.
  const ofQuantity = Object.entries(quantityOptions).filter(([key]) => dataset || key in given)
  return {
    ...(sheets.length > 1 && { sheet: { ...sheet, choices: sheets } }),
    timeColumn,
    valueColumn: ofColumns(valueColumn),
    levelColumn: ofColumns(levelColumn, 'none'),
    stationColumn: ofColumns(stationColumn, 'none'),
    columnsAre,
    ...Object.fromEntries(ofQuantity),
    ...rest,
  }
}
