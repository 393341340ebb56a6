// Published monthly indices. The table reader reads them, and here they are told apart and checked.
import { DataError } from '../errors'
import { readTable, type TableReading } from '../formats/table/read-table'
import { say, setting } from '../message'
import { formatMonth } from '../series/month'
import type { Series } from '../series/series'
import { warningKind } from '../warnings'
import { fileNameOf, PUBLISHED, PUBLISHED_NAMES } from './records'
import type { IndexReader, PublishedName } from './records'

/** The largest has 65 kB. */
const MOST_BYTES = 1e6

const notTheIndex = warningKind({
  code: 'not-the-index',
  severity: 'serious',
  scope: 'record',
  brief: 'sea temperatures, not the index',
})

export interface Index {
  name: PublishedName
  reader: IndexReader
}

const INDICES = PUBLISHED_NAMES.flatMap((name): Index[] => {
  const { reader } = PUBLISHED[name]
  return reader.kind === 'index' ? [{ name, reader }] : []
})

const textOf = (bytes: Uint8Array): string => new TextDecoder().decode(bytes)

/** By its content, or else by its name, to which a browser may have added " (1)" or ".txt". */
export function indexIn(bytes: Uint8Array, fileName: string): Index | undefined {
  if (bytes.length > MOST_BYTES) return undefined
  const bare = (name: string): string => name.toLowerCase().replace(/ ?\(\d+\)|\.(txt|gz)\b/g, '')
  // Without empty lines, over which a signature's leading blanks would be sought again and again.
  const text = textOf(bytes).replace(/\s*[\r\n]\s*/g, '\n')
  return (
    INDICES.find(({ reader }) => reader.signature?.test(text)) ??
    INDICES.find(({ name }) => bare(fileNameOf(name)) === bare(fileName))
  )
}

/** Why these cannot be the index's values, if they cannot. */
function doubtOf({ axis, times, values }: Series, { range }: IndexReader): string | undefined {
  if (axis !== 'month' || !times.every(Number.isInteger)) return 'its times are not months'
  const row = values.findIndex((value) => value < range[0] || value > range[1])
  if (row < 0) return undefined
  return `it has ${values[row]} for ${formatMonth(times[row])}, outside ${range.join(' to ')}`
}

/** Adds what is known of the index, and changes no number. Other values are left without a claim. */
export function asIndex(reading: TableReading, { name, reader }: Index): TableReading {
  if (doubtOf(reading.series, reader) === undefined) {
    const unit = reader.inTenths ? `0.1 ${reader.unit}` : reader.unit
    return { ...reading, published: name, unit: reading.unit || unit }
  }
  if (name !== 'oni' || reading.label !== 'TOTAL') return reading
  const warning = notTheIndex(
    'The column "TOTAL" has sea surface temperatures, with their seasonal cycle.',
    say`For the Oceanic Niño Index, give ${setting({ valueColumn: 'ANOM' })}.`,
  )
  return { ...reading, warnings: [...reading.warnings, warning] }
}

/** A download is seen by nobody, so it must be whole and be the index. It is given in its true unit. */
export async function readDownloadedIndex(bytes: Uint8Array, index: Index): Promise<TableReading> {
  const { name, reader } = index
  const refusal = (cause: string): DataError =>
    new DataError(`what was sent is not the published ${fileNameOf(name)}: ${cause}.`)
  const found = indexIn(bytes, fileNameOf(name))
  if (found?.name !== name)
    throw refusal(found ? `it is ${fileNameOf(found.name)}` : 'it is too long')
  const text = textOf(bytes)
  const lines = text.split(/[\r\n]+/).flatMap((line) => line.trim() || [])
  // NOAA PSL begins with the first and last year, and follows the last with its code for no value.
  const isPsl = /^\d{4}\s+\d{4}$/.test(lines[0] ?? '')
  const code = isPsl ? lines.find((line) => /^-\d+\.?\d*$/.test(line)) : undefined
  if (isPsl ? code === undefined : endsInsideNumber(text, lines))
    throw refusal('its end is cut off')
  const given = code === undefined ? {} : { missingCodes: ['none', code] }
  const reading = await readTable(bytes, fileNameOf(name), given).catch((error: unknown) => {
    throw error instanceof DataError ? refusal('it is no table of months') : error
  })
  const doubt = doubtOf(reading.series, reader)
  if (doubt) throw refusal(doubt)
  const { values } = reading.series
  return {
    ...reading,
    series: { ...reading.series, values: reader.inTenths ? values.map((v) => v / 10) : values },
    published: name,
    unit: reader.unit,
    // The table of published records says which column is meant.
    warnings: reading.warnings.filter(({ code }) => code !== 'chosen-value-column'),
  }
}

function endsInsideNumber(text: string, lines: string[]): boolean {
  const [before, last] = lines.slice(-2).map((line) => /\.(\d*)(E.\d\d)?$/i.exec(line)?.[1].length)
  return /\S$/.test(text) && before !== undefined && (last ?? 0) < before
}
