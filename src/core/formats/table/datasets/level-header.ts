// Headers of levels that the reader of one series does not make out.
import { describeColumns } from '../columns'
import type { Table } from '../interpret'
import { namesA, PRESSURE_UNIT } from '../label-names'
import { cellAt, type Row } from '../rows'
import { splitCells } from '../text-grid'
import { splitUnit } from '../units'
import { readLevel } from './levels'

const SPACED_UNIT = new RegExp(`(?<=\\d) (?=(${PRESSURE_UNIT})\\b)`, 'gi')

export function withLevelHeader(table: Table): Table {
  const names = table.separator === 'blanks' ? spacedNames(table) : stackedNames(table)
  if (!names) return table
  // What was taken for a title is a part of the header.
  const header = { ...table.header, title: undefined }
  return { ...table, header, columns: describeColumns(table.rows, names) }
}

/** Between blanks, "850 hPa" is two words. */
function spacedNames({ body, header, columns }: Table): string[] | undefined {
  if (header.row) return undefined
  const text = body.heading.slice(-3).findLast((row) => row.text?.match(SPACED_UNIT))?.text
  const names = splitCells(text?.replace(SPACED_UNIT, '') ?? '', 'blanks')
  return names.length === columns.length ? names : undefined
}

/** A row of levels under a row of quantities, each of which may be written only over its first level. */
function stackedNames({ body, header, columns }: Table): string[] | undefined {
  const near = body.heading.filter(({ comment }) => !comment).slice(-4)
  const levelsIn = (row: Row): number[] =>
    [...row.cells.keys()].filter((i) => readLevel(row.cells[i], 'point') !== undefined)
  const levels = near.findLast((row) => levelsIn(row).length > 1 && levelsIn(row)[0] > 0)
  const above = near.find(({ line }) => line + 1 === levels?.line)
  if (!levels || !above || levelsIn(above).length > 0) return undefined
  const places = levelsIn(levels)
  if (cellAt(above, places[0]) === '') return undefined
  const unitOf = (i: number): string | undefined =>
    header.row === levels ? splitUnit(columns[i]?.name ?? '').unit : undefined
  return columns.map(({ name, index }) => {
    if (!places.includes(index)) return name || String(cellAt(above, index))
    const over = String(above.cells.slice(places[0], index + 1).findLast((cell) => cell !== ''))
    const { label, unit = unitOf(index) } = splitUnit(over)
    const quantity = namesA(over, 'pressure', 'level') ? '' : `${label} `
    return `${quantity}${cellAt(levels, index)}${unit ? ` (${unit})` : ''}`
  })
}
