import type { SeriesOption } from 'echarts'
import type { Skill } from '@core/simulation/network/skill'
import { extent } from '@core/statistics'
import type { Figure } from '../../reports/report'
import { formatNumber } from '../../reports/wording'
import { legend, line } from '../marks'
import { pressureAxis } from '../pressure-axis'
import { arrangePanels, axisFromZero, UNLABELLED } from './panels'

const RECORDS = [
  { name: 'Raw', symbol: 'triangle', type: 'dashed' },
  { name: 'Adjusted', symbol: 'circle', type: 'solid' },
  { name: 'Without breaks', symbol: 'emptyDiamond', type: 'dotted' },
] as const

interface Panel {
  title: string
  axis: string
  /** For each of the records. */
  values(skill: Skill): (number | null)[]
  /** The share that the intervals claim, on an axis that ends at 100. */
  claim?: number
}

const PANELS: Panel[] = [
  {
    title: 'Error of slopes',
    axis: 'K/decade',
    values: (skill) => [skill.rawError, skill.adjustedError],
  },
  {
    title: 'Coverage',
    axis: '%',
    values: (skill) =>
      [skill.rawCoverage, skill.adjustedCoverage, skill.cleanCoverage].map(
        (share) => share && 100 * share,
      ),
    claim: 95,
  },
  {
    title: 'Width',
    axis: 'Ratio',
    values: (skill) => [skill.rawWidth, skill.adjustedWidth, skill.rawWidth && 1],
  },
]

/** Of pressure, beyond the first and the last level. */
const MARGIN = 1.15
const NARROW_PANEL = 150

/** The error, coverage and width of raw and adjusted trends against pressure. */
export function skillProfiles(skills: (Skill & { level: number })[]): Figure {
  const ticks = skills.map(({ level }) => level)
  const [top, bottom] = ticks.length > 0 ? extent(ticks) : [10, 1000]
  return {
    printHeight: (width) => Math.max(300, 0.45 * width),
    draw(style) {
      const { grid, title, leftmost } = arrangePanels(
        style,
        PANELS.map((panel) => panel.title),
        {
          columns: PANELS.length,
          margin: { left: 58, right: 16, top: 30, bottom: 44 },
          gap: { across: 24, down: 0 },
        },
      )
      const colours = [style.palette[1], style.palette[0], style.muted]
      const scale = { min: top / MARGIN, max: bottom * MARGIN, height: grid[0].height, ticks }
      const lines = ({ values, claim }: Panel, panel: number): SeriesOption[] =>
        RECORDS.map(({ name, symbol, type }, record) => ({
          ...line(
            name,
            skills.map((skill) => [values(skill)[record] ?? NaN, skill.level]),
            colours[record],
          ),
          ...{ xAxisIndex: panel, yAxisIndex: panel, showSymbol: true, symbol, symbolSize: 6 },
          lineStyle: { width: 1.5, type },
          markLine: {
            silent: true,
            symbol: 'none',
            label: { show: false },
            lineStyle: { color: style.ink, type: 'solid', width: 0.6 },
            data: claim && record === 0 ? [{ xAxis: claim }] : [],
          },
        }))
      return {
        grid,
        title,
        legend: { ...legend(style), itemWidth: 26 },
        xAxis: PANELS.map(({ axis, values, claim }, gridIndex) => {
          const largest = Math.max(0, ...skills.flatMap(values).map((value) => value ?? 0))
          const percent = { max: 100, interval: grid[0].width < NARROW_PANEL ? 50 : 25 }
          return { ...axisFromZero(style, axis, largest), ...(claim && percent), gridIndex }
        }),
        yAxis: PANELS.map((_, gridIndex) => ({
          ...pressureAxis(style, scale),
          ...(leftmost(gridIndex) ? {} : UNLABELLED),
          gridIndex,
        })),
        tooltip: {
          trigger: 'item',
          formatter: (points) => {
            const { seriesName, value } = [points].flat()[0]
            const [number, level] = value as number[]
            return `${level} hPa\n${seriesName}  ${formatNumber(Number(number.toPrecision(3)))}`
          },
        },
        series: PANELS.flatMap(lines),
      }
    },
  }
}
