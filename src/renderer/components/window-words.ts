// Words that were written for any way in, as the window says them.
import { readingOptions } from '@core/datasets/options'
import { renderMessage, type Message, type Settings } from '@core/message'
import { optionsOf } from '@core/methods/decompose'
import { METHODS } from '@core/methods/table'
import type { OptionSet } from '@core/options'
import { STUDIES } from '@core/simulation/studies/table'
import { trendOptions } from '@core/trends/estimate-trend'
import { profileOptions } from '@shared/profile/options'
import { TOPICS } from '@shared/profile/topics'
import { STEP_REMEDIES_IN_WINDOW } from '@shared/records/steps'
import { levelOptions } from '@shared/selection-options'
import { rangeOptions } from '@shared/stations/options'

/** Where sets share a key, the later one names it. */
const OPTIONS: OptionSet = Object.assign(
  {},
  ...STUDIES.map(({ options }) => options),
  ...[readingOptions, rangeOptions, ...METHODS.map(optionsOf)],
  ...[trendOptions, levelOptions, profileOptions],
)

/** A key that no set declares, such as `baseUrl`, is "Base url". */
function labelOf(key: string, own?: OptionSet): string {
  const words = key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
  return (own?.[key] ?? OPTIONS[key])?.label ?? words[0].toUpperCase() + words.slice(1)
}

function describeSetting(
  key: string,
  value: Settings[string],
  quote: (label: string) => string,
  own?: OptionSet,
): string {
  if (key === 'method') return String(value)
  if (key === 'show') {
    const { tab, title = String(value) } = TOPICS[String(value)] ?? {}
    return quote(typeof tab === 'string' ? tab : title)
  }
  const label = quote(labelOf(key, own))
  return value === true ? label : `${label} ${value}`
}

/** With each option that it mentions named as its control is. The form's `own` options come first. */
function withControls(message: Message, own?: OptionSet): string {
  const quoted = (label: string): string => `“${label}”`
  return renderMessage(message, (mention) =>
    'option' in mention
      ? quoted(labelOf(mention.option, own))
      : Object.entries(mention.settings)
          .map(([key, value]) => describeSetting(key, value, quoted, own))
          .join('method' in mention.settings ? ' with ' : ' and '),
  )
}

export function inWindowWords(message: Message, own?: OptionSet): string {
  return STEP_REMEDIES_IN_WINDOW.reduce(
    (text, [remedy, reworded]) => text.replaceAll(withControls(remedy, own), reworded),
    withControls(message, own),
  )
}

/** For the button that applies them. */
export function buttonLabel(settings: Settings, own?: OptionSet): string {
  const text = Object.entries(settings)
    .map(([key, value]) => describeSetting(key, value, String, own))
    .join(', ')
  return 'method' in settings ? `Try ${text}` : 'show' in settings ? `Show ${text}` : text
}

/** A simulated station's name says what it is, for exports. Beside the badge it need not. */
export function besideBadge(name: string, simulated: unknown): string {
  return simulated ? name.replace(/^SIMULATED /, '') : name
}
