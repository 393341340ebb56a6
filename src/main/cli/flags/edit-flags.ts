// The analyst's changes to the breaks. They are kept in the order given, whichever flags give them.
import { InvalidArgumentError, Option as Flag, type Command } from 'commander'
import type { Edit } from '@core/homogenise/network'
import { parseMonth } from '@core/series/month'

const HELP = {
  reject: 'do not adjust for the break at this month',
  move: 'move the break at the first month to the second',
  add: 'add a break; the month is the first after it',
}

/** A station's name may have colons of its own. One that is left out is empty. */
function parseEdit(action: Edit['action'], text: string): Edit {
  const parts = text.split(':').map((part) => part.trim())
  const wanted = action === 'move' ? 2 : 1
  const months = parts.splice(-wanted).flatMap((part) => parseMonth(part) ?? [])
  if (months.length < wanted) {
    const example = ['1995-03', '1995-07'].slice(0, wanted).join(':')
    throw new InvalidArgumentError(
      `Write it as in 89512:${example}, or ${example} for one station.`,
    )
  }
  const [station, [month, to]] = [parts.join(':'), months]
  return action === 'move' ? { action, station, month, to } : { action, station, month }
}

export function addEditFlags(command: Command): Command {
  for (const action of ['reject', 'move', 'add'] as const) {
    const value = action === 'move' ? 'station:month:month' : 'station:month'
    const flag = new Flag(`--${action} <${value}>`, `${HELP[action]}; may be repeated`)
    const keep = (text: string): string => {
      command.setOptionValue('edits', [...editsOf(command), parseEdit(action, text)])
      return text
    }
    command.addOption(flag.argParser(keep).helpGroup('Edits:'))
  }
  return command
}

export function editsOf(command: Command): Edit[] {
  return command.opts<{ edits?: Edit[] }>().edits ?? []
}
