import Papa from 'papaparse'
import type { Account } from './account'
import { decodeText } from './decode'
import { checkLimit } from './limits'
import { isBlank, isNumber, isTrace, opensWithError } from './numbers'
import {
  countWhere,
  sample,
  withoutEmptyEnd,
  type Cell,
  type Grid,
  type Row,
  type Separator,
} from './rows'
import { isDate } from './stamps'
import { monthOfName } from './words'

/** In order of preference: a rarer character is better evidence. */
const SEPARATORS: Separator[] = ['tab', 'semicolon', 'bar', 'comma', 'blanks']
const CHARACTERS = { tab: '\t', semicolon: ';', bar: '|', comma: ',' }
const COMMENT = /^\s*(#+|%+|!|\/\/)/
/** Quoted text; a number that touches the next, as in -9.9-9.9; or a word with what it has in brackets. */
const WORD =
  /"[^"]*"|\d{1,4}(?=-\d+\.\d)|[+-]?\d{0,9}\.\d{1,9}(?=-\d*\.\d)|\S[^\s([]*(?: ?[([][^()[\]]{0,40}[)\]])?\S*/g
const MOST_LINES_IN_A_CELL = 10

export function readTextGrid(bytes: Uint8Array, account: Account): Grid {
  const { text, encoding } = decodeText(bytes)
  const lines = splitLines(text)
  const separator = account.settings.separator ?? findSeparator(lines)
  account.parameters.separator = separator
  account.preview.understood.push(
    `Text in ${encoding}, with columns separated by ${separator.replace(/s?$/, 's')}.`,
  )

  const rows: Row[] = []
  let total = 0
  for (let i = 0; i < lines.length; i++) {
    const [line, comment] = [i + 1, COMMENT.test(lines[i]) && !opensWithError(lines[i])]
    const extra = comment || separator === 'blanks' ? 0 : linesContinued(lines, i)
    // A comment's mark becomes blanks, so that its words stay above their columns.
    const written = comment
      ? lines[i].replace(COMMENT, (mark) => ' '.repeat(mark.length))
      : lines.slice(i, i + extra + 1).join(' ')
    const cells = withoutEmptyEnd(splitCells(written, separator))
    checkLimit('columns', cells.length, line)
    checkLimit('cells', (total += cells.length), line)
    if (cells.length > 0) rows.push({ line, cells, text: written, comment })
    i += extra
  }
  return { rows, separator }
}

function splitLines(text: string): string[] {
  const lines: string[] = []
  const ends = /\r\r?\n|\r|\n|$/g
  for (let start = 0; start < text.length; start = ends.lastIndex) {
    const end = ends.exec(text)?.index ?? text.length
    checkLimit('lines', lines.length + 1)
    checkLimit('lineLength', end - start, lines.length + 1)
    // DOS ends a file with Ctrl-Z, and joined files keep their byte-order marks.
    lines.push(
      text
        .slice(start, end)
        .replaceAll('\x1a', '')
        .replace(/[\u200b\ufeff]/g, ''),
    )
    if (end === text.length) break
  }
  return lines
}

/** How many further lines a quoted cell runs over. Ditto marks and inches open no cell. */
function linesContinued(lines: string[], index: number): number {
  const unbalanced = (line: string): boolean =>
    line.includes('"') && line.split('"').length % 2 === 0
  if (!unbalanced(lines[index]) || !/(^|[,;\t|])"[^",;\t|]([^"]|"")*$/.test(lines[index])) return 0
  return lines.slice(index + 1, index + MOST_LINES_IN_A_CELL).findIndex(unbalanced) + 1
}

export function splitCells(text: string, separator: Separator): string[] {
  const tidy = (cell: string): string =>
    !/["']/.test(cell)
      ? cell.trim()
      : cell
          .trim()
          .replace(/^=?"(.*)"$|^'(.*)'$/, '$1$2')
          .trim()
  if (separator === 'blanks') return (text.match(WORD) ?? []).map(tidy)
  const delimiter = CHARACTERS[separator]
  if (!text.includes('"')) return text.split(delimiter).map(tidy)
  const { data, errors } = new Papa.Parser({ delimiter, newline: '\n' }).parse(text, 0, false)
  const cells: string[] = errors.length > 0 ? text.split(delimiter) : data[0]
  return cells.map(tidy)
}

/** Where a cell starts and ends on its line. */
export type Span = [number, number]

export function overlap(one: Span, other: Span): boolean {
  return one[0] < other[1] && one[1] > other[0]
}

/** Of cells between blanks. */
export function spansOf(text: string): Span[] {
  return [...text.matchAll(WORD)].map(({ index, 0: word }) => [index, index + word.length])
}

/** The separator that cuts the most lines into whole numbers and dates. */
function findSeparator(lines: string[]): Separator {
  const tried = sample(
    lines.filter((line) => /\d/.test(line) && !COMMENT.test(line)),
    150,
  )
  const scores = SEPARATORS.map((separator) =>
    tried.reduce(
      (sum, line) => sum + cleanness(splitCells(line, separator).slice(0, 40), separator),
      0,
    ),
  )
  const best = Math.max(...scores)
  const present = (separator: Separator): boolean =>
    separator === 'blanks' || tried.some((line) => line.includes(CHARACTERS[separator]))
  return (
    SEPARATORS.find((separator, i) => scores[i] >= 0.8 * best && present(separator)) ?? 'blanks'
  )
}

function cleanness(cells: Cell[], separator: Separator): number {
  const read = (cell: Cell): boolean => isNumber(cell) || isDate(cell)
  const data = countWhere(cells, read)
  const clean =
    data +
    countWhere(cells, (cell) => isBlank(cell) || isTrace(cell) || monthOfName(cell) !== undefined)
  const miscut = countWhere(
    cells,
    (cell) => /^[^\p{L}:]+$/u.test(String(cell)) && !read(cell) && !isBlank(cell),
  )
  const prose = separator === 'blanks' && clean < cells.length / 2
  return data === 0 || clean < 2 || prose ? 0 : clean / (clean + miscut)
}
