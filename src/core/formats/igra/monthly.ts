import { DataError } from '../../errors'
import type { Month } from '../../series/month'
import { definitionOf, VARIABLE_NAMES, type Variable } from '../../series/variables'
import { BadLine, checkMonth, checkStationId, integerAt, requireBlanks } from './fields'
import { requireWidth, textAt, within, type Line } from './fields'
import type { LineReader } from './lines'
import { isValue } from './soundings'
import { LEVELS } from './standard-values'

export interface MonthlyKind {
  variable: Variable
  hour: number
}

/** Nothing inside a monthly file says what it holds: the first of these names that tells counts. */
export function monthlyKind(names: string[]): MonthlyKind {
  const variables = VARIABLE_NAMES.filter((variable) => definitionOf(variable).monthlyCode)
  const codes = variables.map((variable) => definitionOf(variable).monthlyCode)
  const pattern = new RegExp(`(${codes.join('|')})_(00|12)z`)
  for (const name of names) {
    const match = pattern.exec(name.toLowerCase())
    if (match) return { variable: variables[codes.indexOf(match[1])], hour: Number(match[2]) }
  }
  throw new DataError(
    'it holds IGRA monthly means, but only the name of such a file tells its variable and hour. ' +
      'Give it back its original name, such as temp_00z-mly.txt.',
  )
}

/** `level` is an index into LEVELS. */
type MonthlySink = (
  station: string,
  month: Month,
  level: number,
  value: number,
  count: number,
) => void

const LEVEL_OF_CODE = new Map(LEVELS.map((level, i) => [level === 'surface' ? 9999 : level, i]))

export function monthlyReader(version: 1 | 2, sink: MonthlySink): LineReader {
  const id = version === 1 ? 5 : 11
  const width = version === 1 ? 27 : 34
  const blanks = [id + 1, id + 6, id + 9, id + 14, width - 2]
  let station = ''
  return {
    read(line) {
      requireWidth(line, width)
      requireBlanks(line, blanks)
      if (!startsWith(line, station)) station = checkStationId(textAt(line, 1, id), version)
      const year = integerAt(line, id + 2, id + 5, 'year')
      const month = checkMonth(year, integerAt(line, id + 7, id + 8, 'month'))
      const code = integerAt(line, id + 10, id + 13, 'level')
      const level = LEVEL_OF_CODE.get(code)
      if (level === undefined) throw new BadLine(`${code} hPa is not a standard level`)
      const value = integerAt(line, id + 15, width - 3, 'value')
      const count = within(integerAt(line, width - 1, width, 'count'), 0, 99, 'count')
      if (count > 0 && isValue(value) && value !== -99999) sink(station, month, level, value, count)
    },
  }
}

function startsWith({ bytes, start }: Line, text: string): boolean {
  for (let i = 0; i < text.length; i++) if (bytes[start + i] !== text.charCodeAt(i)) return false
  return text !== ''
}
