// A trend model taken apart, as plots on one time axis.
import type { EChartsOption, LineSeriesOption, SeriesOption } from 'echarts'
import { yearOf, type Month } from '@core/series/month'
import type { Span } from '@core/series/selection'
import { extent, present } from '@core/statistics'
import { withUnit } from '../../reports/wording'
import { brokenLine, gapShading, line, timePoints, type Timeline } from '../marks'
import { timePanels, type Panel } from '../stacked-plots'
import type { FigureStyle } from '../style'

export interface DrawnTerm {
  /** No two are alike. */
  label: string
  /** Its coefficients, as phrases between which a title may break. */
  findings: string[]
  values: Float64Array
}

export interface ModelParts {
  timeline: Timeline
  unit: string
  /** The rows are years, which are few enough for a dot each. */
  yearly: boolean
  /** What the anomalies are called, and what they are called less the terms. */
  names: { anomalies: string; adjusted: string }
  anomalies: Float64Array
  fitted: Float64Array
  line: Float64Array
  terms: DrawnTerm[]
  residuals: Float64Array
  hinge: { month: Month; plausible: Span | null } | null
  steps: Month[]
  leftOut: Span[]
}

interface TitledPanel extends Panel {
  phrases: string[]
}

const WEIGHTS = { anomalies: 2.2, adjusted: 1.8, term: 1, allTerms: 2, residuals: 1.2 }
/** For each unit of weight: what suits print, and the least in which a plot can be read. */
const [ROOMY, CRAMPED] = [52, 22]
/** For the legend and the time axis, and between plots. */
const [FRAME, GAP] = [90, 12]
const TITLE = { size: 11, line: 14, letter: 5.7 }
/** Below this width, titles start at the edge of the figure and not of the plots. */
const NARROW = 560

export function contributionsHeight(style: FigureStyle, parts: ModelParts): number {
  return Math.max(340, heightFor(style, panelsOf(style, parts, true), ROOMY))
}

export function drawContributions(style: FigureStyle, parts: ModelParts): EChartsOption {
  const apart = panelsOf(style, parts, true)
  // Where there is no room for a plot each, the terms share one.
  const fits = parts.terms.length < 2 || heightFor(style, apart, CRAMPED) <= style.height
  const panels = fits ? apart : panelsOf(style, parts, false)
  const titles = panels.map(({ phrases }) => linesOf(phrases, style.width))
  const readout = {
    Anomaly: parts.anomalies,
    ...(parts.terms.length > 0 && { Model: parts.fitted }),
    Line: parts.line,
    ...Object.fromEntries(parts.terms.map(({ label, values }) => [`  ${label}`, values])),
    Residual: parts.residuals,
  }
  const option = timePanels(
    style,
    parts.timeline,
    readout,
    panels.map((panel, index) => ({ ...panel, headroom: TITLE.line * titles[index].length - 2 })),
  )
  const graphic = (option.grid as { left: number; top: number }[]).map(({ left, top }, index) => {
    const x = style.width < NARROW ? 8 : left
    const font = { fontFamily: style.font, fontSize: TITLE.size, lineHeight: TITLE.line }
    const text = { text: titles[index].join('\n'), fill: style.ink, verticalAlign: 'bottom' }
    const cut = { width: style.width - x - 4, overflow: 'truncate' }
    return { type: 'text', silent: true, x, y: top - 3, style: { ...font, ...text, ...cut } }
  })
  return { ...option, graphic } as EChartsOption
}

function heightFor({ width }: FigureStyle, panels: TitledPanel[], unit: number): number {
  return panels.reduce(
    (sum, { weight = 1, phrases }) =>
      sum + unit * weight + GAP + TITLE.line * linesOf(phrases, width).length,
    FRAME,
  )
}

function linesOf(phrases: string[], width: number): string[] {
  const letters = (width - (width < NARROW ? 12 : 72)) / TITLE.letter
  const lines: string[] = []
  for (const phrase of phrases) {
    const longer = `${lines.at(-1)} ${phrase}`
    if (lines.length > 0 && longer.length <= letters) lines[lines.length - 1] = longer
    else lines.push(phrase)
  }
  return lines
}

function panelsOf(style: FigureStyle, parts: ModelParts, apart: boolean): TitledPanel[] {
  const { timeline, unit, yearly, names, anomalies, terms, residuals } = parts
  const [blue, orange, green] = style.palette
  const curve = (name: string, values: Float64Array, colour: string): SeriesOption[] => {
    const [joined, alone] = brokenLine(name, timePoints(timeline, values), colour)
    return yearly
      ? [{ ...joined, showSymbol: true, symbol: 'circle', symbolSize: 4 }]
      : [joined, alone]
  }
  const straight = {
    ...line('Line', timePoints(timeline, parts.line), orange, 2),
    z: 4,
    connectNulls: true,
  }
  const behind = [gapShading(style, timeline, anomalies), ...leftOutMarks(style, parts)]
  const dated = [...hingeMarks(style, parts), ...stepMarks(style, parts)]
  const panel = (phrases: string[], weight: number, marks: SeriesOption[]): TitledPanel => ({
    ...{ phrases, weight, name: unit.length > 8 ? '' : unit },
    marks: [...marks, ...behind],
  })
  const titled = (name: string): string[] => [unit.length > 8 ? withUnit(name, unit) : name]

  const model = line('Model', timePoints(timeline, parts.fitted), blue, 1.3)
  const first = panel(titled(names.anomalies), WEIGHTS.anomalies, [
    ...curve('Observed', anomalies, style.muted),
    ...(terms.length > 0 ? [model] : []),
    straight,
    ...dated,
  ])
  const last = panel(titled('Residuals'), WEIGHTS.residuals, curve('', residuals, style.muted))
  if (terms.length === 0) return [first, last]

  const adjusted = residuals.map((residual, row) => residual + parts.line[row])
  const second = panel(titled(names.adjusted), WEIGHTS.adjusted, [
    ...curve('', adjusted, style.muted),
    straight,
    ...dated,
  ])
  const [least, most] = extent(present(terms.flatMap(({ values }) => [...values])))
  const margin = 0.08 * (most - least) || 1
  const range = { min: least - margin, max: most + margin }
  const colours = [green, ...style.palette.slice(3, -1), style.ink, blue]
  const ofTerms = apart
    ? terms.map(({ label, findings, values }) => ({
        ...panel([`${label}:`, ...findings], WEIGHTS.term, curve('', values, blue)),
        range,
      }))
    : [
        panel(
          titled('Contributions of the terms'),
          WEIGHTS.allTerms,
          // The space keeps a term from sharing its key with a mark of the same name.
          terms.flatMap(({ label, values }, index) =>
            curve(`${label} `, values, colours[index % colours.length]),
          ),
        ),
      ]
  return [first, second, ...ofTerms, last]
}

/** In the years of the time axis. */
const startOf = (month: Month): number => month / 12

function uprights(name: string, at: number[], colour: string, type: number[]): LineSeriesOption[] {
  if (at.length === 0) return []
  const lineStyle = { color: colour, width: 1.1, type }
  const data = at.map((xAxis) => ({ xAxis }))
  const markLine = { silent: true, symbol: 'none', label: { show: false }, lineStyle, data }
  return [{ ...line(name, [], colour), lineStyle, markLine }]
}

function bands(name: string, spans: Span[], colour: string): LineSeriesOption[] {
  if (spans.length === 0) return []
  const look = { color: colour, opacity: 0.14 }
  const data = spans.map(({ from, to }): [{ xAxis: number }, { xAxis: number }] => [
    { xAxis: startOf(from) },
    { xAxis: startOf(to + 1) },
  ])
  const markArea = { silent: true, itemStyle: look, data }
  return [{ ...line(name, [], colour), lineStyle: { ...look, width: 9 }, markArea }]
}

function hingeMarks(style: FigureStyle, { hinge, timeline }: ModelParts): LineSeriesOption[] {
  if (!hinge) return []
  // A month is drawn at its middle, and a year at its start.
  const at = startOf(hinge.month + (timeline.axis === 'month' ? 0.5 : 0))
  return [
    ...uprights('Hinge', [at], style.ink, [5, 3]),
    ...bands('Plausible hinges', hinge.plausible ? [hinge.plausible] : [], style.palette[5]),
  ]
}

function stepMarks(style: FigureStyle, { steps }: ModelParts): LineSeriesOption[] {
  return uprights('Step', steps.map(startOf), style.ink, [1.5, 2.5])
}

function leftOutMarks(style: FigureStyle, { leftOut, timeline }: ModelParts): LineSeriesOption[] {
  // A year is drawn at its January, and its band must lie about that.
  const aboutYears = leftOut.map(({ from, to }) => ({
    from: 12 * yearOf(from) - 6,
    to: 12 * yearOf(to) + 5,
  }))
  return bands('Left out', timeline.axis === 'year' ? aboutYears : leftOut, style.palette[6])
}
