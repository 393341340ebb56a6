import type { EChartsOption } from 'echarts'
import type { JsonObject } from '@core/json'
import type { Warning } from '@core/warnings'
import type { ArraySet } from '../export/arrays'
import type { FigureStyle } from '../figures/style'
import type { SourceFile } from '../holdings'
import type { Table } from './table'

/** A result made ready to show and to export, the same in the window and on the command line. */
export interface Report {
  /** What was analysed, such as a station's name. */
  title: string
  /** The selection and the method, in a line. */
  subtitle: string
  /** The first is what the command prints; `--show NAME` picks another. */
  exhibits: Exhibit[]
  /** The words after `aloft` that repeat the result. */
  command: string[]
  parameters: JsonObject
  diagnostics: JsonObject
  /** In any order. They reach standard error, the window, each figure and the methods paragraph. */
  warnings: Warning[]
  sources: SourceFile[]
  simulated: boolean
  /** Credits and caveats, printed under every exported figure. */
  notes: string[]
  /** A paragraph for a paper's methods section. */
  methods?: string
  citations?: string[]
}

/** One table, and the figure of it where there is one. */
export interface Exhibit {
  /** As given to `--show`. */
  name: string
  title: string
  /** How to read the figure, in a sentence or two. */
  caption?: string
  table(): Table
  /** The table's numbers on their dimensions, where it can be written as NetCDF. */
  arrays?(): ArraySet
  figure?: Figure
  /** Where it usually has one. */
  whyNoFigure?: string
}

export interface Figure {
  draw(style: FigureStyle): EChartsOption
  /** The height that suits a width in print. Both are in drawing units: 4.5 to a millimetre. */
  printHeight?(width: number): number
  /** Has thousands of marks, which a screen draws faster on a canvas. */
  dense?: boolean
}

/** A plain list, such as of stations, that is no analysis and so has nothing to warn of or cite. */
export function listReport(title: string, command: string[], table: Table): Report {
  return {
    title,
    subtitle: '',
    exhibits: [{ name: 'list', title, table: () => table }],
    command,
    parameters: {},
    diagnostics: {},
    warnings: [],
    sources: [],
    simulated: false,
    notes: [],
  }
}
