// RATPAC-A's yearly levels: for each region its name, a header, and a row of 13 anomalies for each year.
import { outlineOf, UNNAMED_SITE, type DatasetReading, type Site } from '../datasets/dataset'
import { quantityOf } from '../datasets/quantities'
import { DataError, explanationOf } from '../errors'
import { quote } from '../formats/table/account'
import type { TableDatasetPreview } from '../formats/table/read-dataset'
import { option, say, type Message } from '../message'
import type { Level } from '../series/selection'
import { countPresent } from '../statistics'
import { warningKind, type Warning } from '../warnings'
import { listOf } from '../wording'
import { PUBLISHED } from './records'

const PRESSURES = [850, 700, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30]
const LEVELS: Level[] = ['surface', ...PRESSURES]
const MISSING = 999
/** In K. No region's year comes near it, so a larger number is a code or a temperature. */
const LARGEST_ANOMALY = 20
/** The real file has 50 kB. */
const MOST_BYTES = 1e6

/** `title` is matched against a line in small letters, with only its letters and digits. */
const REGIONS = [
  { id: 'globe', name: 'Globe', title: /^glob(e|al)$/ },
  { id: 'nh', name: 'Northern Hemisphere', title: /^nh$/ },
  { id: 'sh', name: 'Southern Hemisphere', title: /^sh$/ },
  { id: 'tropics', name: 'Tropics 30°S–30°N', title: /^tropics(30s30n|30n30s)$/ },
  { id: 'tropics20', name: 'Tropics 20°S–20°N', title: /^tropics(20s20n|20n20s)$/ },
  { id: 'nh-extra', name: 'Northern extratropics', title: /^nhextratropics$/ },
  { id: 'sh-extra', name: 'Southern extratropics', title: /^shextratropics$/ },
]

const regionsLacking = warningKind({
  code: 'regions-lacking',
  severity: 'note',
  scope: 'record',
  brief: 'only some of RATPAC-A’s regions',
})
const unfinishedYear = warningKind({
  code: 'unfinished-year',
  severity: 'caution',
  scope: 'record',
  brief: 'the last year may be incomplete',
})

interface Line {
  line: number
  cells: string[]
}

interface Block {
  site: Site
  title: Line
  rows: Line[]
}

type Fault = (at: Line, cause: Message) => DataError

function linesOf(bytes: Uint8Array): Line[] {
  return new TextDecoder()
    .decode(bytes)
    .split(/\r\n?|\n/)
    .map((text, i) => ({ line: i + 1, cells: text.trim().split(/\s+/) }))
    .filter(({ cells }) => cells[0] !== '')
}

function siteOf({ cells }: Line): Site | undefined {
  const bare = cells
    .join('')
    .toLowerCase()
    .replace(/[^a-z\d]/g, '')
  const region = REGIONS.find(({ title }) => title.test(bare))
  return region && { ...UNNAMED_SITE, id: region.id, name: region.name }
}

const isHeader = (line?: Line): boolean => /^years?$/i.test(line?.cells[0] ?? '')

const isRow = ({ cells }: Line): boolean => /^\d{4}$/.test(cells[0])

/** However the surface and the unit are written. */
function namesOurLevels({ cells }: Line): boolean {
  const text = cells.slice(2).join(' ')
  return text.match(/\d+/g)?.join() === PRESSURES.join() && !/^\D*1000/.test(cells[1])
}

/** A user's own table may well be titled "Globe", so one region is enough only with the file's name. */
function resembles(lines: Line[], fileName: string): boolean {
  const headers = lines.filter((line, i) => i > 0 && isHeader(line) && siteOf(lines[i - 1]))
  return /ratpac/i.test(fileName) ? headers.length > 0 : headers.filter(namesOurLevels).length > 1
}

export function isRatpac(bytes: Uint8Array, fileName: string): boolean {
  return bytes.length <= MOST_BYTES && resembles(linesOf(bytes), fileName)
}

/** For a file that `isRatpac`. */
export function readRatpac(bytes: Uint8Array, fileName: string): DatasetReading {
  const fault: Fault = ({ line }, cause) =>
    new DataError(
      say`${fileName}, line ${line}: ${cause} Fetch RATPAC-A’s file again, or read one region as a plain table with ${option('dataLines')}.`,
    )
  const lines = linesOf(bytes)
  const blocks = blocksOf(lines, fault)
  checkEnd(blocks, fault)
  const rank = ({ site }: Block): number => REGIONS.findIndex(({ id }) => id === site.id)
  const records = blocks
    .toSorted((one, other) => rank(one) - rank(other))
    .map(({ site, rows }) => ({
      site,
      hour: null,
      axis: 'year' as const,
      times: Float64Array.from(rows, ({ cells }) => Number(cells[0])),
      levels: LEVELS.map((level, i) => ({
        level,
        values: Float64Array.from(rows, (row) => anomalyOf(row, i + 1, fault)),
      })),
    }))
    .filter(({ levels }) => levels.some(({ values }) => countPresent(values) > 0))
  if (records.length === 0) throw fault(blocks[0].title, 'Every value is missing.')
  const { credit, citations } = PUBLISHED.ratpac
  return {
    ...{ records, credit, citations },
    quantity: quantityOf('temperature', true),
    simulated: false,
    homogenised: true,
    treatments: [],
    parameters: {},
    warnings: warningsOf(records),
  }
}

/** Text above the first region and below the last is left out. */
function blocksOf(lines: Line[], fault: Fault): Block[] {
  const blocks: Block[] = []
  const lastRow = lines.findLastIndex(isRow)
  for (const [i, line] of lines.entries()) {
    const [block, site, text] = [blocks.at(-1), siteOf(line), quote(line.cells.join(' '))]
    if (site) {
      if (blocks.some((other) => other.site.id === site.id)) {
        throw fault(line, `The region ${text} comes a second time.`)
      }
      if (!isHeader(lines[i + 1])) throw fault(line, `No header follows ${text}.`)
      blocks.push({ site, title: line, rows: [] })
    } else if (isHeader(line)) {
      if (block?.title !== lines[i - 1] || !block) {
        throw fault(line, 'This header follows none of RATPAC-A’s seven regions.')
      }
      if (!namesOurLevels(line)) {
        throw fault(line, `The header should name the surface and ${PRESSURES.join(', ')} hPa.`)
      }
    } else if (block && isRow(line)) {
      checkRow(line, block.rows.at(-1), fault)
      block.rows.push(line)
    } else if (block && (i < lastRow || /^\d/.test(line.cells[0])) && /\w/.test(text)) {
      throw fault(line, `${text} is neither one of RATPAC-A’s seven regions nor a year’s row.`)
    }
  }
  const empty = blocks.find(({ rows }) => rows.length === 0)
  if (empty) throw fault(empty.title, 'This region has no years.')
  return blocks
}

function checkRow(row: Line, before: Line | undefined, fault: Fault): void {
  const [year, ...values] = row.cells
  if (values.length !== LEVELS.length) {
    throw fault(row, `The row has ${values.length} values after its year, not ${LEVELS.length}.`)
  }
  if (before && Number(year) <= Number(before.cells[0])) {
    throw fault(row, `The year ${year} follows ${before.cells[0]}.`)
  }
}

/** A cut shows as a last region that ends before all the others, or as a last number that is too short. */
function checkEnd(blocks: Block[], fault: Fault): void {
  const ends = blocks.map(({ rows }) => rows[rows.length - 1])
  const [last, ...others] = ends.toReversed()
  if (others.length > 0 && others.every(({ cells }) => Number(cells[0]) > Number(last.cells[0]))) {
    throw fault(
      last,
      `The last region ends in ${last.cells[0]}, before the others: the file is cut.`,
    )
  }
  const decimals = (cell: string): number => cell.split('.')[1]?.length ?? 0
  const cells = blocks.flatMap(({ rows }) => rows.flatMap((row) => row.cells.slice(1)))
  const final = cells.pop() ?? ''
  if (cells.every((cell) => decimals(cell) > decimals(final)) && Number(final) !== MISSING) {
    throw fault(last, `The last number, ${quote(final)}, is cut short.`)
  }
}

function anomalyOf(row: Line, column: number, fault: Fault): number {
  const cell = row.cells[column]
  const value = /^[-+]?(\d+\.?\d*|\.\d+)$/.test(cell) ? Number(cell) : NaN
  if (Math.abs(value) === MISSING) return NaN
  if (Math.abs(value) <= LARGEST_ANOMALY) return value
  throw fault(row, `${quote(cell)} is neither an anomaly in K nor ${MISSING}, which means missing.`)
}

function warningsOf(records: DatasetReading['records']): Warning[] {
  const lacking = REGIONS.filter(({ id }) => !records.some(({ site }) => site.id === id))
  const last = Math.max(...records.map(({ times }) => times[times.length - 1]))
  return [
    lacking.length > 0 &&
      regionsLacking(`The file has no values for ${listOf(lacking.map(({ id }) => id))}.`),
    last >= new Date().getUTCFullYear() &&
      unfinishedYear(
        `The year ${last} had not ended when the file was read.`,
        say`Leave it out with ${option('to')}.`,
      ),
  ].filter((warning) => warning !== false)
}

export function previewRatpac(bytes: Uint8Array, fileName: string): TableDatasetPreview {
  const lines = linesOf(bytes)
  const header = lines.findIndex(isHeader)
  const shown: TableDatasetPreview = {
    rows: lines.slice(header, header + 9),
    columns: ['year', ...LEVELS].map((name, i) => ({
      key: String(i + 1),
      name: String(name),
      role: i === 0 ? 'time' : 'value',
    })),
    sheets: [],
    understood: [
      'This is RATPAC-A: yearly temperature anomalies in K, with a table for each region.',
      `${MISSING} means missing.`,
    ],
    parameters: {},
    warnings: [],
  }
  try {
    const reading = readRatpac(bytes, fileName)
    return { ...shown, warnings: reading.warnings, outline: outlineOf(reading) }
  } catch (error) {
    if (!(error instanceof DataError)) throw error
    return { ...shown, error: explanationOf(error) }
  }
}
