import { Option as Flag, type Command } from 'commander'
import { UsageError } from '@core/errors'

import { trendOptions } from '@core/trends/estimate-trend'
import { isFigureFormat } from '@shared/export/formats'
import {
  appliesToTopic,
  profileOptions,
  profileOptionsWhere,
  resolveProfileOptions,
} from '@shared/profile/options'
import type { ProfileRequest } from '@shared/profile/request'
import { findTopic } from '@shared/profile/topics'
import { flagOf } from '@shared/reports/command'
import { siteOptions } from '@shared/selection-options'
import type { Session } from '../session'
import { targetsOf } from '../targets'
import { addMethodOptionFlags, givenMethodOptions } from './method-flags'
import { addOptionFlags, givenOptions } from './option-flags'
import { withFiles } from './regressor-files'
import { addReadingFlags, referencesOf } from './source-flags'

export function addProfileFlags(command: Command): Command {
  addOptionFlags(command, 'Selection', { ...profileOptions, ...siteOptions })
  command.addOption(new Flag('--level <hPa>').hideHelp().conflicts('levels'))
  addOptionFlags(command, 'Slope and interval', trendOptions)
  return addMethodOptionFlags(addReadingFlags(command))
}

export async function requestOf(command: Command, session: Session): Promise<ProfileRequest> {
  const { show = 'profile', level } = command.opts<{ show?: string; level?: string }>()
  const given = { levels: level, ...givenOptions(command, profileOptions) }
  const others = profileOptionsWhere((option) => !appliesToTopic(option, show))
  const [stray] = Object.keys(givenOptions(command, others))
  if (stray) {
    // A mistyped topic is the fault, and not the option.
    findTopic(show)
    const { topics = [] } = others[stray]
    throw new UsageError(
      topics.length === 1
        ? `${flagOf(stray)} needs --show ${topics[0]}.`
        : `${flagOf(stray)} does not apply to --show ${show}. Leave it out, or show another topic, such as ${topics[0]}.`,
    )
  }
  const options = resolveProfileOptions(given)
  return {
    ...options,
    regress: await withFiles(options.regress, session),
    records: await referencesOf(command, session),
    methodOptions: givenMethodOptions(command),
    trend: givenOptions(command, trendOptions),
    ownPeriods: !wantsFigure(command),
    show,
  }
}

/** The records of a figure share one period. */
export function wantsFigure(command: Command): boolean {
  return targetsOf(command).some(({ format }) => isFigureFormat(format))
}
