import type { Command } from 'commander'
import { DataError, UsageError } from '@core/errors'

import type { GapsRequest } from '@shared/api/gaps'
import { datasetGapsReport } from '@shared/reports/gaps/dataset-report'
import { seriesGapsReport } from '@shared/reports/gaps/series-report'
import { stationGapsReport } from '@shared/reports/gaps/station-report'
import type { Report } from '@shared/reports/report'
import { levelOptions } from '@shared/selection-options'
import { addOptionFlags } from '../flags/option-flags'
import { levelsOf, selectionOf } from '../flags/selection-flags'
import { addSourceFlags, givenSelectionOf, referenceOf } from '../flags/source-flags'
import { addOutputFlags, emit } from '../output'
import { withSession, type Session } from '../session'
import { tellStationsTaken } from '../station-names'

export function addGapsCommand(program: Command): void {
  const command = program
    .command('gaps')
    .description('where a record has holes, and what they mean for a trend')

  addOptionFlags(command, 'Selection', { levels: levelOptions.levels })
  addOutputFlags(addSourceFlags(command)).action(() =>
    withSession(command, async (session) => emit(command, await reportOf(command, session))),
  )
  command.registeredArguments[0].description =
    'a station, a dataset or series in the library, or a file'
}

async function reportOf(command: Command, session: Session): Promise<Report> {
  const [name] = command.args
  const { level, levels } = levelsOf(command)
  if (level !== undefined && levels) throw new UsageError('Give --level or --levels, not both.')

  const reference = referenceOf(command, session)
  const selection = selectionOf(command)
  if (selection.dailyAnomalies) {
    throw new UsageError('--daily-anomalies changes no month’s count of soundings. Leave it out.')
  }
  const asked = levels ?? (level === undefined ? undefined : [level])
  const given = givenSelectionOf(command)
  const { kind, site } = reference
  const held = kind === 'file' ? undefined : await session.call('contents', undefined)
  const isDataset = held?.datasets.some((dataset) =>
    [name, name.replace(/^series:/, '')].includes(dataset.name),
  )
  const isSeries = kind === 'series' && held?.series.some((series) => series.name === name)
  if (
    kind === 'file' ||
    isDataset ||
    isSeries ||
    (given.dataset ?? given.minus ?? site) !== undefined
  ) {
    const request = { reference, ...given, levels: asked }
    const result = await session.call('datasetGaps', request).catch((error: unknown) => {
      // With no station named, a column for each stands for the first, or the same error comes again.
      if (!(error instanceof UsageError) || asked) throw error
    })
    if (result && result.record.levels[0].level !== 'none')
      return datasetGapsReport(result, request)
    const source = { reference, ...given }
    return seriesGapsReport(await session.call('seriesGaps', { source }), source)
  }
  // Here a station needs no level, so a bare name may be one.
  await tellStationsTaken(session, [name])
  return stationReport(command, session, {
    station: name,
    ...selection,
    levels: asked,
  })
}

/** A station with nothing for the selection still has its launch hours and its history to show. */
async function stationReport(
  command: Command,
  { call }: Session,
  request: GapsRequest,
): Promise<Report> {
  const result = await call('stationGaps', request)
  const report = stationGapsReport(result, request)
  const { show } = command.opts<{ show?: string }>()
  const canShow = show === 'list' || report.exhibits.slice(1).some(({ name }) => name === show)
  if ('lack' in result && !canShow) throw new DataError(result.lack)
  return report
}
