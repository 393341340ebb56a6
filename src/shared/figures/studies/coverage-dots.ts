import type { SeriesOption } from 'echarts'
import type { Figure } from '../../reports/report'
import { formatNumber } from '../../reports/wording'
import { valueAxis } from '../axes'
import { legend } from '../marks'
import { arrangePanels, categoryAxis, UNLABELLED } from './panels'

interface CoverageCase {
  name: string
  panel: string
  /** For the default interval, and then any of Santer's and the bars of Kwok et al. */
  shares: (number | null | undefined)[]
}

const INTERVALS = [
  { name: 'Default interval', symbol: 'circle', size: 7 },
  { name: 'Santer et al.', symbol: 'diamond', size: 11 },
  { name: 'Kwok et al.', symbol: 'triangle', size: 8 },
]

const ONE_ROW = 640

/** A row of dots for each case, in a panel for each kind of gap. */
export function coverageDots(cases: CoverageCase[]): Figure {
  const names = [...new Set(cases.map(({ name }) => name))]
  const titles = [...new Set(cases.map(({ panel }) => panel))]
  const columnsAt = (width: number): number =>
    titles.length <= 3 ? titles.length : width < ONE_ROW ? 2 : titles.length > 4 ? 3 : 4
  const intervals = INTERVALS.filter((_, i) => cases.some(({ shares }) => i < shares.length))
  // The default alone is near 95%, and needs a closer look than from zero.
  const least = Math.min(0.8, ...cases.map(({ shares: [share] }) => share ?? 1))
  const min = intervals.length === 1 ? 20 * Math.floor(5 * least) : 0
  return {
    printHeight: (width) =>
      70 + (34 + 19 * names.length) * Math.ceil(titles.length / columnsAt(width)),
    draw(style) {
      const left = 16 + 6 * Math.max(...names.map(({ length }) => length))
      const { grid, title, leftmost, lowest } = arrangePanels(style, titles, {
        columns: columnsAt(style.width),
        margin: { left, right: 16, top: 30, bottom: 44 },
        gap: { across: 22, down: 12 },
      })
      const looks = [
        { color: style.palette[0] },
        { color: 'transparent', borderColor: style.ink, borderWidth: 1 },
        { color: style.palette[1] },
      ]
      const dots = (panel: number): SeriesOption[] =>
        intervals.map(({ name, symbol, size }, interval) => ({
          ...{
            type: 'scatter',
            name,
            symbol,
            symbolSize: size,
            xAxisIndex: panel,
            yAxisIndex: panel,
          },
          itemStyle: { ...looks[interval], opacity: 1 },
          emphasis: { disabled: true },
          data: cases
            .filter((one) => one.panel === titles[panel])
            .map((one) => [100 * (one.shares[interval] ?? NaN), names.indexOf(one.name)]),
          markLine: {
            silent: true,
            symbol: 'none',
            label: { show: false },
            lineStyle: { color: style.muted, type: 'dashed', width: 0.8 },
            data: interval === 0 ? [{ xAxis: 95 }] : [],
          },
        }))
      return {
        grid,
        title,
        legend: { ...legend(style), itemWidth: 10, itemHeight: 10 },
        xAxis: titles.map((_, gridIndex) => ({
          ...valueAxis(style, 'Coverage (%)'),
          ...(lowest(gridIndex) ? {} : UNLABELLED),
          ...{ min, max: 100, interval: (100 - min) / (grid[0].width < 110 ? 2 : 4), gridIndex },
        })),
        yAxis: titles.map((_, gridIndex) => ({
          ...categoryAxis(style, '', names),
          ...(leftmost(gridIndex) ? {} : UNLABELLED),
          splitLine: { show: true, lineStyle: { color: style.grid } },
          inverse: true,
          gridIndex,
        })),
        tooltip: {
          trigger: 'item',
          formatter: (points) => {
            const { seriesName, value } = [points].flat()[0]
            const [share, row] = value as number[]
            return `${names[row]}\n${seriesName}  ${formatNumber(share, 1)}%`
          },
        },
        series: titles.flatMap((_, panel) => dots(panel)),
      }
    },
  }
}
