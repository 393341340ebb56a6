import { isMonthly } from '@core/series/monthly'
import { UsageError } from '@core/errors'
import { countByCalendarMonth, countByLength } from '@core/gaps/tallies'
import { say, setting } from '@core/message'
import { SINGLE_MONTHS } from '@core/series/season'
import { drawBars } from '../../figures/gaps/bars'
import type { Exhibit, Figure, Report } from '../report'
import { calendarTable, gapsTable, lengthsTable, verdictTable, type Surveys } from './survey-tables'
import { stepName } from './verdict'

export const ABOUT_THE_TESTS: Pick<Report, 'methods' | 'citations'> = {
  methods:
    'Gaps were tested against losses at random with the exact distribution of the number of runs and a bound on the longest run, and for a favoured season with a Rayleigh test in which each gap is one weighted draw, both at the 1% level.',
  citations: [
    'Mood, A. M. (1940). The distribution theory of runs. Annals of Mathematical Statistics, 11(4), 367–392.',
    'Mardia, K. V. and Jupp, P. E. (2000). Directional Statistics. Wiley.',
  ],
}

/** A table can list several levels, but these figures have room for one. */
export function ofOneLevel(surveys: Surveys, draw: Figure['draw']): Figure {
  return {
    draw: (style) => {
      if (surveys.length === 1) return draw(style)
      throw new UsageError(
        say`This figure shows one level. Add one, such as ${setting({ level: 500 })}.`,
      )
    },
    printHeight: (width) => Math.max(240, 0.36 * width),
  }
}

/** What a station's level and a user's series have in common. `where` ends each title. */
export function surveyExhibits(surveys: Surveys, where: string): Exhibit[] {
  const [survey] = surveys
  const { series, missing } = survey
  const verdict = { name: 'verdict', title: `Verdict${where}`, table: () => verdictTable(surveys) }
  if (survey.verdict === 'uneven times') return [verdict]

  const lengths: Exhibit = {
    name: 'lengths',
    title: `Gap lengths${where}`,
    table: () => lengthsTable(surveys),
    figure: ofOneLevel(surveys, (style) => {
      const classes = countByLength(survey)
      return drawBars(style, {
        across: `Length (${stepName(series)}s)`,
        up: 'Gaps',
        labels: classes.map(({ shortest, longest }) => [...new Set([shortest, longest])].join('–')),
        heights: classes.map(({ gaps }) => gaps),
        expected: classes.map(({ expected }) => expected),
        numbered: true,
        expectedName: 'If lost at random',
      })
    }),
  }
  const calendar: Exhibit = {
    name: 'calendar',
    title: `Calendar months${where}`,
    table: () => calendarTable(surveys),
    figure: ofOneLevel(surveys, (style) =>
      drawBars(style, {
        across: 'Month',
        up: 'Years missing (%)',
        labels: [...SINGLE_MONTHS],
        heights: countByCalendarMonth(series).map((month) => (100 * month.missing) / month.years),
        expected: SINGLE_MONTHS.map(() => (100 * missing) / series.values.length),
        expectedName: 'If no month were favoured',
      }),
    ),
  }
  const gaps: Exhibit = {
    name: 'gaps',
    title: `Gaps${where}`,
    caption: surveys.some((one) => one.missing > 0) ? undefined : 'The period has no gaps.',
    table: () => gapsTable(surveys),
  }
  return [verdict, gaps, lengths, ...(isMonthly(series) ? [calendar] : [])]
}
