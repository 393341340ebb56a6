import { InvalidArgumentError, type Command } from 'commander'
import * as z from 'zod'
import { UsageError } from '@core/errors'
import { formatMonth, parseMonth } from '@core/series/month'
import type { SoundingRequest } from '@shared/api/library'
import { monthOfSoundingsReport, soundingReport } from '@shared/reports/soundings'
import { addOutputFlags, emit } from '../../output'
import { withSession } from '../../session'
import { tellStationsTaken } from '../../station-names'
import { warn } from '../../terminal'

function wholeNumber(text: string): number {
  if (/^\d{1,3}$/.test(text)) return Number(text)
  throw new InvalidArgumentError('It must be a whole number, such as 12.')
}

export function addSoundingCommand(program: Command): void {
  const command = program
    .command('sounding')
    .description('print one sounding, or list those of a month')
    .argument('<station>', 'its ID, WMO number or name')
    .argument('[date]', 'YYYY-MM-DD; or YYYY-MM for a list, by default the last month')
    .option('--hour <hh>', 'its hour in UTC, where the day has several', wholeNumber)
    .option('--number <n>', 'its place in the day, where the hour is unknown', wholeNumber)
  addOutputFlags(command).action((station: string, date: string | undefined) =>
    withSession(command, async ({ call }) => {
      await tellStationsTaken({ call }, [station])
      const { hour, number } = command.opts<Partial<SoundingRequest>>()
      if (date !== undefined && z.iso.date().safeParse(date).success) {
        return emit(
          command,
          soundingReport(await call('sounding', { station, date, hour, number })),
        )
      }
      const month = date === undefined ? undefined : parseMonth(date)
      if ((date !== undefined && month === undefined) || (hour ?? number) !== undefined) {
        throw new UsageError('Give a day such as 2016-01-31, or a month alone such as 2016-01.')
      }
      const listed = await call('soundings', { station, month })
      if (listed.soundings.length === 0) {
        const nearest = [listed.earlier ?? [], listed.later ?? []].flat().map(formatMonth)
        warn(`That month has no soundings. Try ${nearest.join(' or ')}.`)
      }
      await emit(command, monthOfSoundingsReport(listed))
    }),
  )
}
