// Turns the settings that a warning advises into something that a button can do.
import { attempt, isRefused } from '@core/attempt'
import type { JsonObject } from '@core/json'
import { mentionsOf, type Message, type Settings } from '@core/message'
import { resolveOptions, type OptionSet } from '@core/options'
import { TOPICS } from '@shared/profile/topics'
import { levelOptions, selectionOptions } from '@shared/selection-options'
import { buttonLabel } from '../components/window-words'
import { useNavigation } from '../stores/navigation'
import { useSelection } from '../stores/selection'

/** Gives the action that applies the settings, or nothing where it cannot apply them all. */
export type Remedy = (settings: Settings) => (() => void) | undefined

/** A button for each setting in a message that one of the remedies can apply. */
export function remedyButtons(
  message: Message | undefined,
  remedies: (Remedy | undefined)[],
  own?: OptionSet,
): { label: string; apply: () => void }[] {
  return mentionsOf(message ?? '').flatMap((mention) => {
    if (!('settings' in mention)) return []
    const apply = remedies.map((remedy) => remedy?.(mention.settings)).find(Boolean)
    return apply ? { label: buttonLabel(mention.settings, own), apply } : []
  })
}

/** The settings as values of `options`, if all of them are. */
export function asValuesOf(options: OptionSet, settings: Settings): JsonObject | undefined {
  const values = attempt(() => resolveOptions(options, settings, 'the window') as JsonObject)
  if (isRefused(values)) return undefined
  return Object.fromEntries(Object.keys(settings).map((key) => [key, values[key]]))
}

/** What any view can do: change the selection, or go to a topic of the profile. */
export function useSharedRemedy(): Remedy {
  const [selection, navigation] = [useSelection(), useNavigation()]
  return (settings) => {
    const tab = String(settings.show)
    if (typeof TOPICS[tab]?.tab === 'string') {
      if (navigation.inProfile && navigation.topicTab === tab) return undefined
      return () => {
        // Outside the profile a warning is of the selected station, which a group may not include.
        if (!navigation.inProfile) selection.group = []
        navigation.topicTab = tab
      }
    }
    const values = asValuesOf({ ...selectionOptions, level: levelOptions.level }, settings)
    return values && ((): void => void Object.assign(selection, values))
  }
}
