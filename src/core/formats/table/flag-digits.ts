import { warningKind } from '../../warnings'
import { counted, type Account } from './account'
import type { Body } from './body'
import { overlap, spansOf, type Span } from './text-grid'

const flagDigits = warningKind({
  code: 'flag-digits',
  severity: 'note',
  scope: 'record',
  brief: 'flags after values left out',
})

/**
 * In fixed columns, such as those of the Berlin QBO series, a value may be followed by a digit that
 * flags it. That digit has a place of its own on the line, but shares the value's name in the header.
 */
export function withoutFlagDigits(body: Body, account: Account): Body {
  const { heading, rows } = body
  const header = heading.findLast(({ text = '' }) => /\p{L}/u.test(text))?.text ?? ''
  const names = spansOf(header)
  if (rows.every(({ cells }) => cells.length <= names.length) || names.length < 2) return body

  const fields = fieldsOf(rows.map(({ text = '' }) => text))
  const places = fields
    .filter(([start, end], i) => {
      const name = names.find((span) => overlap(span, [start, end]))
      const follows = end - start === 1 && fields[i - 1]?.[1] === start - 1
      return follows && name?.[1] === end && overlap(name, fields[i - 1])
    })
    .map(([start]) => start)
  if (places.length === 0 || fields.length - places.length > names.length) return body

  let count = 0
  const unflagged = rows.map((row) => {
    const { text = '' } = row
    const spans = spansOf(text)
    const isFlag = (at: number): boolean => places.includes(at) && /\d/.test(text[at])
    const cells = row.cells.filter((_, i) => !isFlag(spans[i][0]))
    count += row.cells.length - cells.length
    return { ...row, cells, text: text.replace(/\d/g, (digit, at) => (isFlag(at) ? ' ' : digit)) }
  })
  if (count === 0) return body
  account.warnings.push(
    flagDigits(
      `A digit after a value was read as a flag and left out, in ${counted(count, 'place')}. The flagged values were kept.`,
    ),
  )
  return { ...body, rows: unflagged }
}

/** The stretches between the positions that are blank on every line. */
function fieldsOf(lines: string[]): Span[] {
  const used: string[] = []
  for (const line of lines) {
    for (let at = 0; at < line.length; at++) used[at] = line[at] === ' ' ? (used[at] ?? ' ') : 'x'
  }
  return spansOf(used.join(''))
}
