// Values that cannot be right, though they lie within the range of the whole table.
import type { SiteValues } from '../../../datasets/dataset'
import type { RecognisedQuantity } from '../../../datasets/quantities'
import { tidyPressure } from '../../../datasets/units'
import { option, say } from '../../../message'
import { describeLevel, type Level } from '../../../series/selection'
import { definitionOf } from '../../../series/variables'
import { quantileOfSorted } from '../../../statistics'
import { warningKind } from '../../../warnings'
import { counted, placeOf, TableFault } from '../account'
import { alsoMissing, assumesCodes, FEWEST_TO_JUDGE, mayBeCode } from '../missing-codes'
import { addressOf, farOutValues, type ValueCells } from '../values'
import { sortedByLevel } from './quantity'
import type { DatasetAccount } from './settings'

const impossibleValues = warningKind({
  code: 'impossible-table-values',
  severity: 'serious',
  scope: 'record',
  brief: 'impossible values',
})

/** `values` are as the file has them. */
export function checkValues(
  values: number[],
  levels: (Level | null)[],
  source: ValueCells,
  { quantity, convert }: RecognisedQuantity,
  account: DatasetAccount,
): void {
  const where = (test: (value: number, level: Level) => boolean): number[] => {
    const found: number[] = []
    levels.forEach((level, i) => level !== null && test(values[i], level) && found.push(i))
    return found
  }
  const example = ([i]: number[]): string =>
    `${values[i]} ${account.sheet ? 'in' : 'on'} ${placeOf(account, ...addressOf(source, i))}`

  const possible =
    quantity.variable && !quantity.anomalies && definitionOf(quantity.variable).possible
  const impossible = possible
    ? where((value) => convert(value) < possible[0] || convert(value) > possible[1])
    : []
  if (impossible.length > 0) {
    account.warnings.push(
      impossibleValues(
        `No ${quantity.label.toLowerCase()} can be as ${counted(impossible.length, 'value is', 'values are')}, such as ${example(impossible)}.`,
        say`Check ${option('valueUnit')} and ${option('valuesAre')}, or name a code with ${option('missingCodes')}.`,
      ),
    )
    return
  }
  if (!assumesCodes(account) || account.warnings.some(({ code }) => code === 'far-out-values'))
    return
  // A height of 9999 m is usual at 250 hPa, and a code at 850 hPa.
  const usual = new Map<Level, [number, number]>()
  for (const [level, sorted] of sortedByLevel(values, levels)) {
    const distinct = sorted.filter((value, i) => value !== sorted[i - 1])
    if (distinct.length <= FEWEST_TO_JUDGE) continue
    usual.set(level, [quantileOfSorted(distinct, 0.05), quantileOfSorted(distinct, 0.95)])
  }
  const wild = where((value, level) => {
    const [low, high] = usual.get(level) ?? [-Infinity, Infinity]
    const ranges = Math.max(low - value, value - high) / (high - low)
    return ranges > 5 || (ranges > 1 && (mayBeCode(value) || value === 0))
  })
  if (wild.length === 0) return
  const level = describeLevel(levels[wild[0]] ?? 'none')
  account.warnings.push(
    farOutValues(
      `Far outside the rest${level && ' at their level'}: ${counted(wild.length, 'value')}, such as ${example(wild)}${level && ` (${level})`}.`,
      say`If it means missing, give ${alsoMissing([values[wild[0]]], account)}.`,
    ),
  )
}

/** Where the unit of pressure changes part-way, levels give way to others a hundred times as high or low. */
export function checkOnePressureUnit(records: SiteValues[]): void {
  for (const { levels } of records) {
    const pairs = levels.flatMap(({ level, values }) => {
      const twin = levels.find((other) => other.level === tidyPressure(Number(level) / 100))
      const apart = twin && values.every((value, i) => Number.isNaN(value + twin.values[i]))
      return apart ? `${level} and ${twin.level}` : []
    })
    if (pairs.length < Math.min(2, levels.length / 2) || pairs.length === 0) continue
    throw new TableFault(
      `Its pressures seem to be in Pa in some rows and in hPa in others: levels such as ${pairs[0]} hPa never occur together. Write them all in one unit.`,
    )
  }
}
