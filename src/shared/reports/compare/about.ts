// What the reports of a comparison, its test and its diagnostics have in common.
import { findMethod } from '@core/methods/table'
import { wordingOf, type Warning } from '@core/warnings'
import type { MethodChoice } from '../../api/fields'
import type { LoadedSeries } from '../../api/series'
import { distinct, groupBy } from '../../collections'
import type { Report } from '../report'
import { aboutSeries } from '../series'
import type { Cell, Column } from '../table'
import { located } from '../warnings'
import { identify, methodListWords, settingsText } from './method-list'

export function aboutMethods(
  loaded: LoadedSeries,
  methods: MethodChoice[],
  flags: string[],
): Omit<Report, 'exhibits'> {
  return {
    ...aboutSeries(loaded),
    command: ['compare', ...loaded.commandWords, ...methodListWords(methods), ...flags],
    citations: distinct(methods.flatMap(({ name }) => findMethod(name).citations)),
  }
}

export const METHOD_COLUMN: Column = { key: 'method', label: 'Method' }
export const SETTINGS_COLUMN: Column = { key: 'settings', label: 'Settings' }

export function methodCells({ name, options }: MethodChoice): Record<string, Cell> {
  return { method: name, settings: settingsText(options) }
}

/** Each warning once, after the methods that it concerns unless it concerns them all. */
export function attributed(methods: MethodChoice[], warnings: Warning[][]): Warning[] {
  const said = identify(methods).flatMap(({ label }, index) =>
    warnings[index].map((warning) => ({ label, warning })),
  )
  return groupBy(said, ({ warning }) => wordingOf(warning)).map(([, same]) => {
    const whose = distinct(same.map(({ label }) => label))
    return located(same[0].warning, whose.length === methods.length ? '' : whose.join('; '))
  })
}
