import { UsageError } from '@core/errors'
import { worstFirst } from '@core/warnings'
import type { ExportContent } from '../api/housekeeping'
import { withFlags } from '../reports/command'
import { provenanceOf } from '../reports/provenance'
import type { Exhibit, Report } from '../reports/report'
import type { Table } from '../reports/table'
import { warningLine } from '../reports/warnings'
import { describeArrays } from './arrays'
import { fileAttributes } from './cf/provenance'
import { toCsv } from './csv'
import { isFigureFormat, WHAT_NETCDF_HOLDS, type ExportFormat } from './formats'
import type { Page } from './page'

/** An exhibit as a file's content. The window and the command line both export through this. */
export async function exportContent(
  report: Report,
  exhibit: Exhibit,
  format: ExportFormat,
  page: Page,
): Promise<ExportContent> {
  const provenance = toJson({ ...provenanceOf(report, exhibit), ...findingsOf(report) })
  if (format === 'nc') {
    if (!exhibit.arrays)
      throw new UsageError(`"${exhibit.title}" has no form in NetCDF. ${WHAT_NETCDF_HOLDS}`)
    const own = exhibit.arrays()
    const attributes = { ...fileAttributes(report, exhibit, provenance), ...own.attributes }
    const arrays = { ...own, attributes }
    return { format, text: describeArrays(arrays), arrays, provenance, dpi: page.dpi }
  }
  const text = isFigureFormat(format)
    ? await drawFigure(report, exhibit, page, provenance)
    : tableText(report, exhibit, format === 'json')
  return { format, text, provenance, dpi: page.dpi }
}

export function tableText(report: Report, exhibit: Exhibit, json: boolean): string {
  const table = markSimulated(inFlagWords(exhibit.table()), report.simulated)
  if (!json) return toCsv(table)
  const rows = table.rows.map((row) =>
    Object.fromEntries(table.columns.map(({ key }) => [key, row[key] ?? null])),
  )
  const provenance = provenanceOf(report, exhibit)
  return toJson({ ...findingsOf(report), rows, provenance })
}

/** `warnings` are sentences, and `warningDetails` are the same in parts, for a program to sort. */
function findingsOf({ parameters, diagnostics, warnings }: Report): object {
  const ordered = worstFirst(warnings)
  const warningDetails = ordered.map(({ code, severity, scope, text, remedy }) => ({
    ...{ code, severity, scope },
    text: withFlags(text),
    remedy: remedy ? withFlags(remedy) : null,
  }))
  return { parameters, diagnostics, warnings: ordered.map(warningLine), warningDetails }
}

function inFlagWords({ columns, rows }: Table): Table {
  const plain = (row: Table['rows'][number]): Table['rows'][number] =>
    columns.reduce((done, { key }) => {
      const cell = row[key]
      return typeof cell === 'object' && cell && 'parts' in cell
        ? { ...done, [key]: withFlags(cell) }
        : done
    }, row)
  return { columns, rows: rows.map(plain) }
}

async function drawFigure(
  report: Report,
  exhibit: Exhibit,
  page: Page,
  provenance: string,
): Promise<string> {
  if (!exhibit.figure) {
    throw new UsageError(
      [
        `"${exhibit.title}" is a table with no figure.`,
        exhibit.whyNoFigure,
        'Export it as CSV or JSON.',
      ]
        .filter(Boolean)
        .join(' '),
    )
  }
  const { figureSvg } = await import('./figure-svg')
  return figureSvg(report, { ...exhibit, figure: exhibit.figure }, page, provenance)
}

const LATER_COLUMNS = ['dataset', 'filledFrom', 'adjustment']

/** So that the mark stays with the numbers when a table is passed on alone. */
function markSimulated(table: Table, simulated: boolean): Table {
  if (!simulated || table.columns.some(({ key }) => key === 'simulated')) return table
  // Before the columns that came later, where programs have always found it.
  const end = table.columns.findLastIndex(({ key }) => !LATER_COLUMNS.includes(key)) + 1
  return {
    columns: [
      ...table.columns.slice(0, end),
      { key: 'simulated', label: 'Simulated' },
      ...table.columns.slice(end),
    ],
    rows: table.rows.map((row) => ({ ...row, simulated })),
  }
}

function toJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`
}
