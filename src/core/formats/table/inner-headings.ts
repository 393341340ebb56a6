import { say, setting } from '../../message'
import { placeOf, quote, type Account } from './account'
import type { Body } from './body'
import type { Header } from './header'
import { isNumber } from './numbers'
import type { Row } from './rows'
import { joinedTables, rangeOf, splitTables, whichTable } from './stacked-tables'
import { isDate } from './stamps'
import { splitUnit } from './units'
import { fold, hasWord, monthOfName, namesTime } from './words'

/** What a comment between rows says: that another table surely begins, or that one may. */
interface Heading {
  comment: Row
  sure: boolean
}

/** Words of a remark, which a header or a title hardly has. */
const REMARK =
  /^(is|was|were|are|has|no|not|new|note|nb|missing|lost|gap|break|here|unknown|incomplete|provisional|estimated|(chang|mov|clos|reopen|relocat|replac|correct|skipp|omitt|remov|check)(e|ed))$/
const PAGING = /\b(page|seite|p\.) ?\d+( ?(of|\/) ?\d+)?|\b(continued|cont'?d)\b/g
const LABEL = /^(station|site|location|region|variable|element|parameter|series|level|table)$/

/**
 * A second table may have its header or title in a comment, and times that follow on from the first.
 * `rows` are those of the body that are to be read.
 */
export function checkInnerHeadings(
  rows: Row[],
  body: Body,
  header: Header,
  account: Account,
): void {
  const above = body.heading.map(tokensOf)
  const headings = new Map<number, Heading>()
  let next = 0
  for (let i = 0; i < rows.length && next < body.between.length; i++) {
    const start = next
    while (body.between[next]?.line < rows[i].line) next++
    if (i === 0 || next === start) continue
    const heading = headingIn(body.between.slice(start, next), rows[i], header, above)
    if (heading) headings.set(i, heading)
  }
  const [first] = headings
  if (!first) return

  const { dataLines, repeatedTimes } = account.settings
  const sure = [...headings.values()].some((heading) => heading.sure)
  const tables = sure ? splitTables(rows, (i) => headings.has(i)) : undefined
  if (tables && dataLines === undefined && !repeatedTimes) throw whichTable(tables, account)
  const [index, { comment }] = first
  const text = quote(comment.text?.trim() ?? comment.cells.join(' '))
  account.warnings.push(
    joinedTables(
      `On ${placeOf(account, comment.line)}, ${text} may begin another table. The rows before and after it were joined into one series.`,
      say`To read the first alone, give ${setting({ dataLines: rangeOf(rows.slice(0, index)) })}.`,
    ),
  )
}

/** `skipped` stand just before `below`. `above` are the tokens of the lines over the first table. */
function headingIn(
  skipped: Row[],
  below: Row,
  header: Header,
  above: string[][],
): Heading | undefined {
  const names = header.names.map(bareName)
  const isHeader = (row: Row): boolean =>
    header.row !== undefined && tokensOf(row).join() === tokensOf(header.row).join()
  const repeated = skipped.some(isHeader)
  const comments = skipped.filter((row) => {
    const tokens = tokensOf(row).join()
    return row.comment && !isPlaceMark(row) && !above.some((line) => line.join() === tokens)
  })
  const found = comments.flatMap((comment): Heading[] => {
    const tokens = tokensOf(comment)
    const remark = tokens.some((token) => REMARK.test(token) && !names.includes(token))
    if (remark) return repeated ? [{ comment, sure: false }] : []

    const own = namesOf(comment, [below.cells.length, names.length])
    if (own.length > 0 && own.map(bareName).join() === names.join() && !own.some(hasUnit)) return []
    if (own.some(namesTime)) {
      const times = [...names.keys()].filter((i) => namesTime(names[i]))
      const sameTimes = times.length > 0 && times.every((i) => bareName(own[i] ?? '') === names[i])
      return [{ comment, sure: sameTimes }]
    }
    const labelled = LABEL.test(tokens[0])
    const retitled = above.some((line) => line[0] === tokens[0])
    const titled = labelled && (retitled || tokens.length <= 4)
    return repeated || titled ? [{ comment, sure: repeated && labelled && retitled }] : []
  })
  return found.find(({ sure }) => sure) ?? found[0]
}

function bareName(name: string): string {
  return fold(splitUnit(name).label)
}

function hasUnit(name: string): boolean {
  return splitUnit(name).unit !== undefined
}

/** A comment's words, if there is one for each column. It may be cut otherwise than the rows are. */
function namesOf({ cells, text = '' }: Row, widths: number[]): string[] {
  const ways = [
    cells.map(String),
    ...[/\s*[,;\t]\s*|\s{2,}/, /\s+/].map((at) => text.trim().split(at)),
  ]
  return ways.find((way) => way.length > 1 && widths.includes(way.length)) ?? []
}

/** A line's words and numbers, without those that count its page. */
function tokensOf({ cells }: Row): string[] {
  return (
    fold(cells.join(' '))
      .replace(PAGING, '')
      .match(/[\p{L}\d]+/gu) ?? []
  )
}

/** A rule, a page's number, a row put out of use, or the year or month that follows. */
function isPlaceMark(row: Row): boolean {
  const tokens = tokensOf(row)
  const timely = (token: string): boolean =>
    isNumber(token) || monthOfName(token) !== undefined || hasWord(token, /^(years?|month|to)$/)
  return tokens.every(timely) || (row.cells.length > 1 && isDate(row.cells[0]))
}
