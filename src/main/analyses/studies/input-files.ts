// Files of complete series and of gap patterns.
import { createHash } from 'node:crypto'
import { basename } from 'node:path'
import Papa from 'papaparse'
import { DataError, explanationOf } from '@core/errors'
import { decodeText } from '@core/formats/table/decode'
import { checkLimit } from '@core/formats/table/limits'
import { readTable } from '@core/formats/table/read-table'
import { say } from '@core/message'
import type { Series } from '@core/series/series'
import type { Warning } from '@core/warnings'
import type { SourceFile } from '@shared/holdings'
import { readTableFile } from '../../records/table-file'

/** Something that a pool or a set of patterns may be made from. */
export interface Candidate<Content> {
  name: string
  content: Content
  sources: SourceFile[]
  warnings: Warning[]
}

interface Csv {
  source: SourceFile
  delimiter: string
  header: string[]
  rows: { line: number; cells: string[] }[]
}

async function readCsv(path: string): Promise<Csv> {
  const { bytes, raw } = await readTableFile(path)
  const source = { name: basename(path), sha256: createHash('sha256').update(raw).digest('hex') }
  try {
    checkLimit('bytes', bytes.length)
    const { text } = decodeText(bytes)
    const delimiter = /[,;\t]/.exec(text)?.[0] ?? ','
    const [header, ...rows] = Papa.parse<string[]>(text, { delimiter })
      .data.map((cells, index) => ({ line: index + 1, cells: cells.map((cell) => cell.trim()) }))
      .filter(({ cells }) => cells.some(Boolean))
    return {
      source,
      delimiter,
      header: header?.cells.map((cell) => cell.toLowerCase()) ?? [],
      rows,
    }
  } catch (error) {
    throw new DataError(say`${source.name}: ${explanationOf(error)}`)
  }
}

/** Rows of `time` and `value`. The other columns, if any, together name the series. */
export async function readPoolFile(path: string): Promise<Candidate<Series>[]> {
  const { source, delimiter, header, rows } = await readCsv(path)
  const columns = ['time', 'value'].map((name) => header.indexOf(name))
  if (columns.includes(-1)) {
    throw new DataError(
      `${source.name} is not a pool. Give it the header station,time,value, and a row for each month of each series.`,
    )
  }
  const groups = new Map<string, Csv['rows']>()
  for (const row of rows) {
    const name = row.cells.filter((_, column) => !columns.includes(column)).join(' ')
    const group = groups.get(name) ?? []
    groups.set(name, group)
    group.push(row)
  }
  const candidates: Candidate<Series>[] = []
  for (const [name, group] of groups) {
    if (group.length === 1) {
      throw new DataError(
        `${source.name}, line ${group[0].line}: the series "${name}" has one row. Besides time and value, keep only the columns that name a series.`,
      )
    }
    // Each series goes through the table reader on its own lines, so that an error names the right one.
    const lines = new Array<string>(group[group.length - 1].line).fill('')
    lines[0] = `time${delimiter}value`
    for (const { line, cells } of group) {
      lines[line - 1] = Papa.unparse([columns.map((column) => cells[column])], { delimiter })
    }
    const bytes = new TextEncoder().encode(lines.join('\n'))
    const { series, warnings } = await readTable(bytes, source.name, {})
    candidates.push({ name: name || source.name, content: series, sources: [source], warnings })
  }
  return candidates
}

/** A row for each record, whose `soundings_per_month` holds its counts with blanks between. */
export async function readPatternFile(path: string): Promise<Candidate<number[]>[]> {
  const { source, header, rows } = await readCsv(path)
  const column = header.indexOf('soundings_per_month')
  if (column < 0) {
    throw new DataError(
      `${source.name} has no gap patterns. Give it a column soundings_per_month, with each record’s monthly counts separated by blanks.`,
    )
  }
  return rows.map(({ line, cells }) => {
    const counts = (cells[column] ?? '').split(/\s+/)
    const wrong = counts.find((count) => !/^\d+$/.test(count))
    if (wrong !== undefined) {
      throw new DataError(
        `${source.name}, line ${line}: "${wrong.slice(0, 40)}" is not a number of soundings. Write 0 for a month with none.`,
      )
    }
    return { name: `line ${line}`, content: counts.map(Number), sources: [source], warnings: [] }
  })
}
