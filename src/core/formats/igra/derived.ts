import { NO_VALUE } from '../../series/monthly-means'
import { definitionOf, derivedVariables } from '../../series/variables'
import { BlockReader } from './blocks'
import { integerAt, requireWidth, type Line } from './fields'
import { readLaunch, type Launch } from './launch'
import type { LineReader, Problems } from './lines'

interface DerivedHeader extends Launch {
  /** In the order of `derivedVariables`. */
  values: Float32Array
}

interface Field {
  name: string
  column: number
}

const FIELD_WIDTH = 6
const MISSING = -99999

/** The level lines follow from the sounding itself, so they are checked but not kept. */
export function derivedReader(
  sink: (header: DerivedHeader) => void,
  problems: Problems,
): LineReader {
  const fields = derivedVariables().flatMap((name) => {
    const column = definitionOf(name).derivedColumn
    return column ? [{ name, column }] : []
  })
  const header = (line: Line): DerivedHeader => readHeader(line, fields)
  return new BlockReader({ header, level: checkLevel, whole: sink }, problems)
}

function readHeader(line: Line, fields: Field[]): DerivedHeader {
  requireWidth(line, 157)
  const values = Float32Array.from(fields, ({ name, column }) => {
    const value = integerAt(line, column, column + FIELD_WIDTH - 1, name)
    return value === MISSING ? NO_VALUE : value
  })
  return { ...readLaunch(line, 2), values }
}

function checkLevel(line: Line): void {
  requireWidth(line, 151)
  for (let from = 1; from < 151; from += 8) integerAt(line, from, from + 6, 'value')
}
