import type { EChartsOption } from 'echarts'
import type { Diagnosis, DiagnosticName } from '@core/diagnostics/diagnose'
import type { JsonObject } from '@core/json'
import type { Warning } from '@core/warnings'
import type { LoadedSeries } from '../../api/series'
import type { FigureStyle } from '../../figures/style'
import type { Table } from '../table'

/** How a diagnostic is shown. */
export type Presenter<Name extends DiagnosticName> = (
  diagnosis: Diagnosis<Name>,
  loaded: LoadedSeries,
) => Presentation

export interface Presentation {
  /** Tells a newcomer what to look for. */
  caption: string
  table(): Table
  /** `colour` is the method's. */
  draw(style: FigureStyle, colour: string): EChartsOption
  diagnostics?: JsonObject
  warnings?: Warning[]
}
