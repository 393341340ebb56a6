// The share of launches that give a value at each level.
import { countReach, type Reach } from '@core/gaps/tallies'
import { calendarMonthOf, yearOf, type Month } from '@core/series/month'
import { describeLevel, type Level } from '@core/series/selection'
import { SEASONS } from '@core/series/season'
import type { GapsRequest, SurveyedStation } from '../../api/gaps'
import { drawHeatMap, type HeatMap } from '../../figures/gaps/heat-map'
import type { Exhibit } from '../report'
import { count } from '../wording'
import { countedThing, levelRows, veilNote, yearColumns } from './counts'
import { LEVEL_COLUMN } from './survey-tables'
import { formatShare } from './verdict'

interface Grouping {
  key: 'year' | 'season'
  label: string
  names: (string | number)[]
  groupOf(month: Month): number
  columns: HeatMap['columns']
  note: string
}

/** None for monthly means alone, which do not tell how many soundings were launched. */
export function reachExhibits(
  result: SurveyedStation,
  request: GapsRequest,
  chosen?: Level,
): Exhibit[] {
  const { record } = result
  const { launches, levels } = record
  const first = record.period.from
  if (!launches) return []
  const thing = countedThing(request)
  const years = yearColumns(result, request)
  const { from = -Infinity, to = Infinity } = request
  const groupings: Grouping[] = [
    {
      key: 'year',
      label: 'Year',
      names: Array.from({ length: years.count }, (_, column) => yearOf(first) + column),
      groupOf: (month) => yearOf(month) - yearOf(first),
      columns: years,
      note: `Blank years have no launches.${veilNote(request)}`,
    },
    {
      key: 'season',
      label: 'Season',
      names: [...SEASONS],
      groupOf: (month) =>
        month < from || month > to ? -1 : Math.floor(calendarMonthOf(month + 1) / 3),
      columns: { name: 'Season', labels: [...SEASONS] },
      note: 'Balloons burst lower in very cold air.',
    },
  ]

  return groupings.map(({ key, label, names, groupOf, columns, note }) => {
    const reach = levels.map(({ soundings }) =>
      countReach({ first, launches, soundings }, names.length, groupOf),
    )
    const shareOf = ({ reached, launched }: Reach): number => reached / launched
    const describe = (column: number, row: number): string => {
      const cell = reach[row][column]
      const share = `${cell.reached} of ${count(cell.launched, thing)} (${formatShare(shareOf(cell))})`
      return `${names[column]}, ${describeLevel(levels[row].level)}\n${cell.launched ? share : 'No launches'}`
    }
    return {
      name: `reach-by-${key}`,
      title: `Reach by ${key}`,
      caption: `The share of ${thing === 'day' ? 'launch days' : 'launches'} with a value at each level. ${note}`,
      table: () => ({
        columns: [
          LEVEL_COLUMN,
          { key, label },
          { key: 'launched', label: 'Launched' },
          { key: 'reached', label: 'Reached' },
          { key: 'share', label: 'Share', digits: 3 },
        ],
        rows: levels.flatMap(({ level }, row) =>
          reach[row].map((cell, column) => ({
            pressureHpa: level,
            [key]: names[column],
            ...cell,
            share: shareOf(cell),
          })),
        ),
      }),
      figure: {
        draw: (style) =>
          drawHeatMap(style, {
            columns,
            ...levelRows(record, chosen),
            scale: { name: 'Reached (%)', max: 100 },
            valueOf: (column, row) => 100 * shareOf(reach[row][column]),
            describe,
          }),
        printHeight: () => Math.max(180, 80 + 16 * levels.length),
      },
    }
  })
}
