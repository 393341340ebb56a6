import { UsageError } from '@core/errors'
import { echarts } from '../figures/echarts'
import { PRINT_FONT, printStyle, withBase } from '../figures/style'
import { notesOf } from '../reports/provenance'
import type { Exhibit, Figure, Report } from '../reports/report'
import { POINTS_PER_MM, type Page } from './page'

/** Drawing units to a point. Figures use screen-sized type, and 12 units print as 7.5 pt. */
const UNITS_PER_POINT = 1.6
const MARGIN = 8
const LEADING = 1.3
const ROOMY_PLOT = 120
const SMALLEST_PLOT = 90
const FOOTINGS = [{ size: 10 }, { size: 8 }, { size: 8, mostWarnings: 1 }]

interface Line {
  text: string
  size: number
  bold: boolean
}

/** A figure with its title and notes, on white, at its size in print. */
export function figureSvg(
  report: Report,
  exhibit: Exhibit & { figure: Figure },
  page: Page,
  provenance: string,
): string {
  const unitsPerMm = POINTS_PER_MM * UNITS_PER_POINT
  const width = Math.round(page.figureWidth * unitsPerMm)
  const set = (text: string, size: number, bold = false): Line[] =>
    wrap({ text, size, bold }, width - 2 * MARGIN)
  const heading = page.untitled
    ? []
    : [...set(`${report.title}: ${exhibit.title}`, 14, true), ...set(report.subtitle, 12)]
  const top = MARGIN + heightOf(heading)
  const room = (page.figureHeight ?? Infinity) * unitsPerMm - top - ROOMY_PLOT - MARGIN
  // At a given height, notes give way before the plot does: first in size, then in detail.
  const footings = FOOTINGS.map(({ size, mostWarnings }) =>
    set([exhibit.caption ?? '', ...notesOf(report, mostWarnings)].join(' '), size),
  )
  const footing = footings.find((lines) => heightOf(lines) <= room) ?? footings[footings.length - 1]
  const frame = top + heightOf(footing) + MARGIN
  const plotHeight = Math.round(
    page.figureHeight === undefined
      ? (exhibit.figure.printHeight?.(width) ?? Math.max(300, 0.55 * width))
      : page.figureHeight * unitsPerMm - frame,
  )
  if (plotHeight < SMALLEST_PLOT) {
    const least = Math.ceil((frame + SMALLEST_PLOT) / unitsPerMm)
    throw new UsageError(`The figure and its notes need a height of at least ${least} mm.`)
  }
  const height = frame + plotHeight
  const heightInMm = page.figureHeight ?? Number((height / unitsPerMm).toFixed(2))

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${page.figureWidth}mm" height="${heightInMm}mm" viewBox="0 0 ${width} ${height.toFixed(1)}">`,
    `<title>${escapeXml(`${report.title}: ${exhibit.title}`)}</title>`,
    `<metadata>${escapeXml(provenance)}</metadata>`,
    `<rect x="-1" y="-1" width="${width + 2}" height="${Math.ceil(height) + 2}" fill="#fff"/>`,
    ...typeset(heading, MARGIN),
    `<g transform="translate(0 ${top.toFixed(1)})">${plot(exhibit.figure, width, plotHeight)}</g>`,
    ...typeset(footing, top + plotHeight),
    '</svg>\n',
  ]
    .join('\n')
    .replace(NOT_IN_XML, '\uFFFD')
}

const NOT_IN_XML = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu

function plot(figure: Figure, width: number, height: number): string {
  const style = printStyle(width, height)
  const chart = echarts.init(null, null, { renderer: 'svg', ssr: true, width, height })
  try {
    chart.setOption(withBase(style, figure.draw(style)))
    // Without the outer element, and without the hover styles that only a screen needs.
    return chart
      .renderToSVGString()
      .replace(/^<svg[^>]*>|<style[^>]*>[^]*?<\/style>|<\/svg>$/g, '')
      .replace(/<[^>]+>/g, (tag) => tag.replace(/ (ecmeta_\w+|class)="[^"]*"/g, ''))
  } finally {
    chart.dispose()
  }
}

function wrap(line: Line, room: number): Line[] {
  const font = `${line.size}px ${PRINT_FONT}`
  // Off screen, only regular type can be measured; bold runs up to a tenth wider.
  const fits = (text: string): boolean =>
    echarts.format.getTextRect(text, font).width * (line.bold ? 1.1 : 1.02) <= room
  const lines: string[] = []
  for (const word of line.text.split(/\s+/).filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length > 0 && fits(longer)) lines[lines.length - 1] = longer
    else lines.push(word)
  }
  return lines.map((text) => ({ ...line, text }))
}

function heightOf(lines: Line[]): number {
  return lines.reduce((sum, { size }) => sum + size * LEADING, 0)
}

function typeset(lines: Line[], top: number): string[] {
  return lines.map(({ text, size, bold }, index) => {
    const y = (top + heightOf(lines.slice(0, index)) + size).toFixed(1)
    const font = `font-family="${PRINT_FONT}" font-size="${size}" font-weight="${bold ? 'bold' : 'normal'}"`
    return `<text x="${MARGIN}" y="${y}" ${font} fill="#1a1a1a">${escapeXml(text)}</text>`
  })
}

function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
}
