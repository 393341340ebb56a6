import { extent } from '../../statistics'
import { warningKind } from '../../warnings'
import { ambiguity, placeOf, quote, type Account } from './account'
import { labelsColumns, type Body } from './body'
import { isBlank, isNumber, looseNumber } from './numbers'
import { cellAt, commonest, countWhere, sample, type Cell, type Row, type Separator } from './rows'
import { isDate } from './stamps'
import { overlap, spansOf, splitCells, type Span } from './text-grid'
import { holdsUnits, withUnits } from './units'
import { monthOfName, namesTime } from './words'

export interface Header {
  /** Empty for a column without one. A unit from a row of its own follows in brackets. */
  names: string[]
  /** Absent where there is no header, or where its words could only be matched by position. */
  row?: Row
  title?: string
}

/** How far above the data a header may stand, past units, rules and notes. */
const REACH = 4

const damagedRow = warningKind({
  code: 'damaged-row',
  severity: 'note',
  scope: 'record',
  brief: 'a damaged row left out',
})

export function findHeader(
  { heading, rows }: Body,
  separator: Separator | undefined,
  account: Account,
): Header {
  const width = commonest(sample(rows, 500).map(({ cells }) => cells.length))
  const candidates = heading
    .filter((row) => !/^[-=_*+\s]*$/.test(row.cells.join('')) && !isCommentedData(row))
    .slice(-REACH)
    .reverse()
  const [nearest] = candidates
  const timeless = separator === 'blanks' && nearest && labelsColumns(nearest, rows[0])
  const cells = timeless ? ['', ...nearest.cells] : (nearest?.cells ?? [])
  const placed = nearest && !nearest.comment && (separator !== 'blanks' || cells.length === width)
  const damaged = placed && resemblesData(cells, rows, account) ? nearest : undefined
  const near = candidates.filter((row) => row !== damaged)
  const named = near.flatMap((row) => {
    const names = namesIn(row, width, rows, separator)
    return names ? [{ row, names }] : []
  })
  const underNames = (row: Row, i: number): boolean =>
    named
      .slice(i + 1)
      .some(
        (above) =>
          above.row.comment === row.comment &&
          above.names.length >= width &&
          row.line - above.row.line <= 2,
      )
  const fitting = named.filter(({ row }, i) => !(holdsUnits(row) && underNames(row, i)))
  const plain = fitting.filter(({ row }) => !row.comment)
  const timed = (plain.length > 0 ? plain : fitting).filter(({ names }) => names.some(namesTime))
  // A row of units names times too, as in "yr,mm".
  const chosen =
    timed.find(({ row }, i) => !(timed[i + 1]?.row.line === row.line - 1 && looksLikeUnits(row))) ??
    fitting.find(({ row }) => row === near[0] || !row.comment)
  if (damaged) leaveOut(damaged, rows[0], chosen !== undefined, account)
  const title = findTitle(
    heading.filter(({ line }) => line < ((chosen?.row ?? damaged)?.line ?? Infinity)),
  )
  if (!chosen) {
    const full = rows.find(({ cells }) => cells.length === width)
    return { names: separator === 'blanks' ? namesByPosition(near, full?.text ?? '') : [], title }
  }
  const below = near[near.indexOf(chosen.row) - 1]
  const names = withUnits(chosen.names, below, separator).map((name, i) =>
    monthOfName(chosen.names[i]) ? chosen.names[i] : name,
  )
  return { names, row: chosen.row, title }
}

function isCommentedData({ comment, cells }: Row): boolean {
  const months = cells.slice(-12).every((cell, i) => looseNumber(cell) === i + 1)
  return Boolean(comment) && !months && cells.every(isDatum)
}

function isDatum(cell: Cell): boolean {
  return isBlank(cell) || isNumber(cell) || isDate(cell)
}

/**
 * Columns may be named by numbers, such as levels. A row of data that has lost its time differs from
 * such a header by its holes, or by numbers like those below it.
 */
function resemblesData(cells: Cell[], rows: Row[], { settings }: Account): boolean {
  const numbered = [...cells.keys()].filter((i) => isNumber(cells[i]))
  const words = cells.filter((cell) => !isDatum(cell)).map(String)
  if (numbered.length === 0 || words.length > 1 || words.some(namesTime)) return false
  const numbers = numbered.map((i) => looseNumber(cells[i]))
  const counts = numbers[0] <= 1 && numbers.every((number, i) => number === numbers[0] + i)
  const asked = numbered.some((i) => String(cells[i]) === settings.valueColumn)
  if (asked || (counts && Number.isInteger(numbers[0]))) return false

  const below = rows.slice(0, 24)
  const alike = countWhere(numbered, (i) => {
    const [low, high] = extent(below.map((row) => looseNumber(cellAt(row, i))))
    return Math.abs(looseNumber(cells[i]) - (low + high) / 2) <= high - low
  })
  return alike > numbered.length / 2 || cells.slice(numbered[0]).some(isBlank)
}

/** Under a header, or with the columns chosen, the row can only be data. Otherwise it is asked about. */
function leaveOut(row: Row, first: Row, headed: boolean, account: Account): void {
  const { dataLines, valueColumn } = account.settings
  if (dataLines !== undefined) return
  const place = placeOf(account, row.line)
  const what = `${quote(row.text?.trim() ?? row.cells.join(' '))} looks like a damaged row of data`
  if (!headed && valueColumn === undefined) {
    const text = `${what}, and not like a header. Correct it, or leave it out.`
    throw ambiguity('dataLines', text, [[`${first.line}-`, `Leave out ${place}`]], row.line)
  }
  account.warnings.push(damagedRow(`On ${place}, ${what}, and was left out.`))
}

function looksLikeUnits({ cells }: Row): boolean {
  return cells.every((cell) => /^[([]|^.{0,4}$|^(years?|UTC|yyyy.*)$|°/.test(String(cell)))
}

function namesIn(
  row: Row,
  width: number,
  rows: Row[],
  separator: Separator | undefined,
): string[] | undefined {
  const names = row.cells.map(String)
  const months = names.findIndex((name) => monthOfName(name) === 1)
  if (months >= 0 && monthOfName(names[months + 11] ?? '') === 12) {
    // A year that repeats has its days beside it.
    const daily = width === names.length + 2 && rows[0].cells[0] === rows[1]?.cells[0]
    return months > 0 ? names : daily ? ['', '', ...names] : ['', ...names]
  }
  if (row.comment && names.every(isNumber)) return undefined
  if (names.length === width - 1 && hasRowNames(rows, separator)) return ['', ...names]
  if (separator !== 'blanks')
    return names.length >= (row.comment ? Math.max(2, width) : 2) ? names : undefined

  const text = row.text?.trim() ?? ''
  const ways = [splitCells(text, 'comma'), names, text.split(/\s{2,}|\t/)]
  return ways.find((way) => way.length === width)
}

/** R's write.table numbers the rows, from 1 or in quotes, and gives that column no place in the header. */
function hasRowNames(rows: Row[], separator: Separator | undefined): boolean {
  const cutAtDecimalComma =
    separator === 'comma' && rows.every(({ cells }) => /^\d+$/.test(String(cells.at(-1))))
  return (
    !cutAtDecimalComma &&
    rows[0].cells.length > 2 &&
    rows
      .slice(0, 20)
      .every(
        (row, i) =>
          looseNumber(cellAt(row, 0)) === i + 1 || /^"\d+"[\s,;]+(?!"\d+")/.test(row.text ?? ''),
      )
  )
}

/** In aligned text, a phrase in the last two lines names the one column that it stands above. */
function namesByPosition(near: Row[], dataLine: string): string[] {
  const spans = spansOf(dataLine)
  const names = spans.map(() => '')
  const lines = near.slice(0, 2).filter((row, i) => row.line === near[0].line - i)
  for (const { text = '' } of lines.reverse()) {
    const phrases = [...text.matchAll(/\S+( \S+)*/g)]
    for (const { index, 0: phrase } of phrases.length > 1 ? phrases : []) {
      const under = (span: Span): boolean => overlap(span, [index, index + phrase.length])
      const column = spans.findIndex(under)
      if (countWhere(spans, under) === 1) names[column] = `${names[column]} ${phrase}`.trim()
    }
  }
  return names
}

function findTitle(above: Row[]): string | undefined {
  return above
    .filter(({ comment }) => !comment)
    .map(({ cells }) => cells.join(' ').trim())
    .find((text) => /\p{L}{3}/u.test(text) && !/^(https?:|sep=)/.test(text) && text.length <= 120)
}
