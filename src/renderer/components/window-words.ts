// Words that were written for the command line or for exports, as the window says them.
import { tableOptions } from '@core/formats/table/options'
import type { Message } from '@core/message'
import { optionsOf } from '@core/methods/decompose'
import { METHODS } from '@core/methods/table'
import { flagOf } from '@core/options'
import { trendOptions } from '@core/trends/estimate-trend'
import { withFlags } from '@shared/reports/command'
import { rangeOptions } from '@shared/stations/options'

const LABELS = new Map([
  ['--min-soundings', 'A month needs'],
  ['--hour', 'Hour'],
  ['--level', 'Level'],
  ['--from', 'From'],
  ['--to', 'To'],
  ['--season', 'Season'],
  ['--group-mean', 'Show their mean'],
  ['--name', 'Name'],
  ['--runs', 'Runs'],
  ['--noise', 'Noise'],
  ...[tableOptions, rangeOptions, ...METHODS.map(optionsOf), trendOptions]
    .flatMap((options) => Object.entries(options))
    .map(([key, { label }]): [string, string] => [flagOf(key), label]),
])

/** Messages name the flag that would help. In the window, that is the control with its label. */
export function inWindowWords(message: Message): string {
  return withFlags(message)
    .replace(/ \(--[^)]*\)/g, '')
    .replace(/--method (\S+) --/g, '$1 with --')
    .replaceAll('--method ', '')
    .replace(/--[a-z-]*[a-z]/g, (flag) => (LABELS.has(flag) ? `“${LABELS.get(flag)}”` : flag))
}

/** A simulated station's name says what it is, for exports. Beside the badge it need not. */
export function besideBadge(name: string, simulated: unknown): string {
  return simulated ? name.replace(/^SIMULATED /, '') : name
}
