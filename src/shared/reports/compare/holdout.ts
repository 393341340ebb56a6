import type { Ranking } from '@core/compare/ranking'
import { say } from '@core/message'
import type { Warning } from '@core/warnings'
import type { MethodChoice } from '../../api/fields'
import type { HoldoutTest } from '../../api/methods'
import { drawIntervals } from '../../figures/compare/interval-figure'
import { describeFillSource } from '../../records/filled'
import { flagWords } from '../command'
import type { Report } from '../report'
import type { Cell, Table } from '../table'
import { failedRuns, located, warningCell } from '../warnings'
import { count, listOf, withUnit } from '../wording'
import { aboutMethods, attributed, METHOD_COLUMN, methodCells, SETTINGS_COLUMN } from './about'
import { identify, type Identity } from './method-list'

export const HOLDOUT = { name: 'holdout', title: 'Error on hidden values' }

type Result = Ranking['methods'][number]
type Ranked = Result & { cells: Record<string, Cell>; identity: Identity }

const quoted = (items: string[]): string => listOf(items.map((item) => `“${item}”`))

/** Best first, and those that failed last. */
function standingsOf({ loaded: { fillFrom = '' }, methods, ranking }: HoldoutTest): Ranked[] {
  const entrants = identify(methods).map((identity, i) => ({
    identity,
    cells: methodCells(methods[i]),
  }))
  const [{ identity: first, cells }] = entrants
  entrants.push({
    identity: { ...first, twin: methods.length, label: `From ${describeFillSource(fillFrom)}` },
    cells: { ...cells, method: `${fillFrom}+${first.name}` },
  })
  const rankOf = ({ standing }: Result): number => standing?.rank ?? entrants.length + 1
  return ranking.methods
    .map((result, index) => ({ ...result, ...entrants[index] }))
    .sort((a, b) => rankOf(a) - rankOf(b))
}

export function verdictOf(test: HoldoutTest): string {
  const [best, ...others] = standingsOf(test).filter(({ standing }) => standing)
  const name = quoted([best.identity.label])
  if (others.length === 0) return `Only ${name} was tested, so there is nothing to rank it against.`
  const those = (tied: boolean): string =>
    quoted(
      others
        .filter(({ standing }) => standing?.tiedWithBest === tied)
        .map(({ identity }) => identity.label),
    )
  if (!those(true)) return `${name} restores hidden values best, by more than noise.`
  if (!those(false)) return `${name} has the least error, but the whole ranking is within noise.`
  return `${name} has the least error, but its lead over ${those(true)} is within noise. ${those(false)} did clearly worse.`
}

export function holdoutReport(test: HoldoutTest): Report {
  const { loaded, methods, runs, seed, ranking } = test
  const { runsScored, valuesHidden } = ranking
  const about = aboutMethods(loaded, methods, flagWords({ show: HOLDOUT.name, runs, seed }))
  const standings = standingsOf(test)
  const rows = standings.flatMap(({ identity, standing }) =>
    standing
      ? { identity, value: standing.rmse, low: standing.rmseLow, high: standing.rmseHigh }
      : [],
  )
  const error = withUnit('Root mean square error', loaded.changeUnit)
  const failures = ranking.methods.map((result) => failureOf(result, runs))
  const borrowing =
    ranking.methods.length > methods.length
      ? ` The methods filled gaps alone, and the first was also fitted after filling from ${describeFillSource(loaded.fillFrom ?? '')}, with weights learnt without the hidden values. Other records of the same place lost the hidden months as often as they share its real gaps.`
      : ''
  return {
    ...about,
    parameters: {
      ...about.parameters,
      runs,
      seed,
      methods: methods.map(({ name, options }) => ({ name, ...options })),
    },
    diagnostics: { runsScored, valuesHidden, verdict: verdictOf(test) },
    warnings: [
      ...about.warnings,
      ...attributed(methods, failures),
      ...failures
        .slice(methods.length)
        .flat()
        .map((one) => located(one, 'With borrowed months')),
    ],
    methods: `In each of ${count(runsScored, 'run')} (seed ${seed}), about a tenth of the observations were hidden in stretches as long as the record’s own gaps, and each method was fitted again. Methods were ranked by their root mean square error on the hidden values.${borrowing}`,
    exhibits: [
      {
        ...HOLDOUT,
        caption: `${count(valuesHidden, 'value')} hidden over ${count(runsScored, 'run')}. Further left is better. A bar is the 95% interval of a method’s distance from the best: if it reaches the dashed line, the difference is within noise.`,
        table: () => holdoutTable(test, standings),
        figure: {
          draw: (style) => drawIntervals(style, rows, error, rows[0].value),
          printHeight: () => 90 + 30 * rows.length,
        },
      },
    ],
  }
}

function failureOf({ standing, runsFailed, failure }: Result, runs: number): Warning[] {
  if (failure === null) return []
  const outcome = standing ? 'which count for no method' : 'so it is not ranked'
  return [failedRuns(say`It failed in ${runsFailed} of ${runs} runs, ${outcome}. ${failure}`)]
}

function holdoutTable({ loaded, runs }: HoldoutTest, standings: Ranked[]): Table {
  return {
    columns: [
      METHOD_COLUMN,
      { key: 'rank', label: 'Rank' },
      { key: 'rmse', label: withUnit('Error', loaded.changeUnit) },
      { key: 'rmseLow', label: 'Low', exportOnly: true },
      { key: 'rmseHigh', label: 'High', exportOnly: true },
      { key: 'tiedWithBest', label: 'Within noise of the best' },
      { key: 'tiedWithPrevious', label: 'Within noise of the one above' },
      { key: 'trendChange', label: withUnit('Stability: the trend moves by', loaded.changeUnit) },
      { key: 'runsFailed', label: 'Runs failed' },
      { ...SETTINGS_COLUMN, exportOnly: true },
      { key: 'warning', label: 'Warning', exportOnly: true },
    ],
    rows: standings.map((result) => ({
      ...result.cells,
      ...result.standing,
      ...(result.standing?.rank === 1 && { tiedWithBest: null, tiedWithPrevious: null }),
      runsFailed: result.runsFailed,
      warning: warningCell([...loaded.warnings, ...failureOf(result, runs)]) ?? '',
    })),
  }
}
