// RATPAC and the published indices among the files that users bring.
import type { DatasetReading } from '@core/datasets/dataset'
import { DataError } from '@core/errors'
import { tableOptions } from '@core/formats/table/options'
import type { JsonObject } from '@core/json'
import { isRatpac, readRatpac } from '@core/published/ratpac'
import { noEffect } from '@shared/reports/no-effect'
import { sourcesIn } from '../import/file-sources'
import { headOf, type Source } from '../import/source'
import { codeOf } from '../library/failures'

const givenKeys = (given: JsonObject): string[] =>
  Object.keys(given).filter((key) => given[key] !== undefined && given[key] !== false)

/** With any option for tables, such as the lines of one region, it is a table like any other. */
export function readsAsRatpac(bytes: Uint8Array, name: string, given: JsonObject): boolean {
  return !givenKeys(given).some((key) => Object.hasOwn(tableOptions, key)) && isRatpac(bytes, name)
}

export function ratpacDataset(bytes: Uint8Array, name: string, given: JsonObject): DatasetReading {
  const reading = readRatpac(bytes, name)
  const idle = givenKeys(given)
    .filter((key) => !(key === 'valueUnit' && given[key] === 'K'))
    .map((key) => noEffect(key, 'RATPAC-A’s layout and unit are known'))
  return { ...reading, warnings: [...reading.warnings, ...idle] }
}

/** Its bytes, if it is RATPAC-A's yearly levels. */
export async function ratpacBytes(source: Source): Promise<Uint8Array | undefined> {
  const bytes = await headOf(source.chunks(), 2 ** 21)
  return isRatpac(bytes, source.member ?? source.name) ? bytes : undefined
}

/** RATPAC-A is published in a zip, and is read from it as it is. A damaged zip holds nothing. */
export async function ratpacInZip(
  path: string,
  signal: AbortSignal,
): Promise<Uint8Array | undefined> {
  try {
    for (const source of await sourcesIn(path, signal)) {
      const bytes = source.member === null ? undefined : await ratpacBytes(source)
      if (bytes) return bytes
    }
  } catch (error) {
    if (!(error instanceof DataError || codeOf(error).startsWith('Z_'))) throw error
  }
  return undefined
}
