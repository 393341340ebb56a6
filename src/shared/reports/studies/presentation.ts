import { FEWEST_RUNS } from '@core/simulation/few-runs'
import type { Tally } from '@core/simulation/study'
import type { StudyResult } from '../../api/studies'
import type { Exhibit, Figure } from '../report'
import type { Cell, Column, Table } from '../table'
import { formatNumber } from '../wording'

/** An exhibit of a study that need not have run yet. */
export interface StudyExhibit<Row> extends Pick<Exhibit, 'name' | 'title' | 'caption'> {
  table(result: StudyResult<Row>): Table
  figure?(result: StudyResult<Row>): Figure
}

/** How one study's rows are shown. Any of them may have no runs yet. */
export interface Presentation<Row> {
  /** Set where the series themselves are made up, whatever real data shaped them. */
  simulated: boolean
  exhibits: StudyExhibit<Row>[]
  /** The answer, in plain words. */
  finding(result: StudyResult<Row>): string
  /** What was assumed, in a line, where no data say it. */
  conditions?(result: StudyResult<Row>): string
  methods(result: StudyResult<Row>): string
  citations: string[]
}

export type RowColumn<Row> = Column & { cell(row: Row): Cell }

export function column<Row>(
  key: string,
  label: string,
  cell: (row: Row) => Cell,
  digits?: number,
): RowColumn<Row> {
  return { key, label, cell, digits }
}

export const TALLY_COLUMNS = [
  column<Tally>('runs', 'Runs', (row) => row.runs),
  column<Tally>('failed', 'Failed', (row) => row.failed),
]

export function tableOfRows<Row>(rows: Row[], columns: RowColumn<Row>[]): Table {
  return {
    columns,
    rows: rows.map((row) => Object.fromEntries(columns.map(({ key, cell }) => [key, cell(row)]))),
  }
}

export function percent(share: number, decimals: number = 0): string {
  return `${formatNumber(100 * share, decimals)}%`
}

/** To three significant digits, which is as many as a simulation can vouch for. */
export function rounded(value: number): string {
  return formatNumber(Number(value.toPrecision(3)))
}

/** The row with the largest measure, among those that have one. */
export function largestBy<Row>(
  rows: Row[],
  measure: (row: Row) => number | null | undefined,
): { row: Row; value: number } | undefined {
  return rows
    .flatMap((row) => {
      const value = measure(row)
      return typeof value === 'number' ? { row, value } : []
    })
    .sort((a, b) => b.value - a.value)
    .at(0)
}

export const NO_ANSWER = 'No run has given an answer.'

/** The runs that gave an answer. */
export const answered = ({ runs, failed }: Tally): number => runs - failed

/** In place of a finding that chance would decide. */
export function tooFewRuns(what: string): string {
  return `Too few runs to say ${what}: that takes at least ${FEWEST_RUNS} for each case.`
}
