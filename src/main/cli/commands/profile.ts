import type { Command } from 'commander'
import { UsageError } from '@core/errors'
import { noEffect } from '@core/warnings'
import type { OpenedAnalysis } from '@shared/api/profile'
import { termsOf } from '@shared/profile/model'
import { appliesToTopic, profileOptions } from '@shared/profile/options'
import { findTopic, levelTopicName, TOPICS } from '@shared/profile/topics'
import { profileReport } from '@shared/reports/profile/report'
import { listReport } from '@shared/reports/report'
import { addOutputFlags, addTableFlags, emit, listExhibits } from '../output'
import { withSession, type Session } from '../session'
import { tell } from '../terminal'
import { addProfileFlags, requestOf, wantsFigure } from '../flags/profile-flags'

/** Up to this many stations, starting workers costs more than it saves. */
const FEW_STATIONS = 4

const EXAMPLES = `
Each combination of the listed hours, seasons and methods is a curve:
  aloft profile 89512 --hour 00,12 --out profile.pdf
  aloft profile 89512 --show months --out months.pdf
  aloft profile 89512 --dataset igra,era5 --same-months
  aloft profile my-series.csv --season all,DJF,JJA
  aloft profile --group Antarctica --hour 00,12 --out survey.csv

Trend models:
  aloft profile 89512 --hinge 1997-01
  aloft profile 89512 --regress oni:best,qbo@30,solar --show coefficients
  aloft profile 89512 --regress predictors.csv@enso:3 --show level-100 --out terms.pdf
  aloft profile 89512 --steps history --exclude 2002-09:2002-11 --season ONDJ
  aloft profile 89512 --levels 100 --show triangle --out triangle.pdf`

export function addProfileCommands(program: Command): void {
  const command = program
    .command('profile')
    .description('the trend per decade at each pressure level')
    .argument(
      '[sources...]',
      'stations (IDs, WMO numbers or parts of names), datasets or series in the library, or files',
    )
    .option('--save <name>', 'keep this analysis in the library, in place of any of that name')
    .option('--open <name>', 'repeat a saved analysis, and warn if its data have changed')
    .addHelpText('after', EXAMPLES)
  const hasArrays = (show = 'profile'): boolean => !findTopic(show).withoutArrays
  addOutputFlags(addProfileFlags(command), hasArrays).action(
    async (stations: string[], { save, open, group, show }) => {
      if (show === 'list') return listTopics()

      const many = stations.length > FEW_STATIONS || group !== undefined
      const work = async (session: Session): Promise<void> => {
        const { call } = session
        const analysis =
          open === undefined
            ? { request: await requestOf(command, session), warnings: [] }
            : await reopen(command, call, open)
        const profile = await call('profile', analysis.request)
        if (save !== undefined) {
          await call('saveAnalysis', { name: save, request: profile.request })
          tell(`Saved the analysis "${save}".`)
        }
        await emit(command, profileReport(profile, analysis.warnings))
      }
      await withSession(command, work, many ? 'all' : undefined)
    },
  )
  addAnalysesCommand(program)
}

function listTopics(): void {
  listExhibits([
    ...Object.entries(TOPICS).map(([name, { title }]) => ({ name, title })),
    { name: levelTopicName(500), title: 'Series and trend of one level' },
  ])
}

async function reopen(
  command: Command,
  call: Session['call'],
  name: string,
): Promise<OpenedAnalysis> {
  const setting = command.options.find(
    (flag) =>
      command.getOptionValueSource(flag.attributeName()) === 'cli' &&
      flag.helpGroupHeading !== 'Output:' &&
      !['open', 'save'].includes(flag.name()),
  )
  const extra = setting?.long ?? command.args[0]
  if (extra) throw new UsageError(`--open repeats an analysis as it was saved. Leave out ${extra}.`)
  const { request, warnings } = await call('openAnalysis', { name })
  const { show = request.show } = command.opts<{ show?: string }>()
  const [saved, shown] = [termsOf(request), termsOf({ ...request, show })]
  const idle = (['hinge', 'regress', 'steps'] as const)
    .filter((key) => String(saved?.[key] ?? '') !== String(shown?.[key] ?? ''))
    .filter((key) => !appliesToTopic(profileOptions[key], show))
    .map((key) => noEffect(key, `it was saved, but does not apply to the topic "${show}"`))
  return {
    request: { ...request, show, ownPeriods: request.ownPeriods && !wantsFigure(command) },
    warnings: [...warnings, ...idle],
  }
}

function addAnalysesCommand(program: Command): void {
  const command = program
    .command('analyses')
    .description('list the analyses that "profile --save" has kept')
    .option('--remove <name>', 'remove one')
  addTableFlags(command).action(({ remove }) =>
    withSession(command, async ({ call }) => {
      if (remove !== undefined) {
        await call('removeAnalysis', { name: remove })
        return tell(`Removed the analysis "${remove}".`)
      }
      const rows = (await call('listAnalyses', undefined)).map((saved) => ({ ...saved }))
      const columns = [
        { key: 'name', label: 'Name' },
        { key: 'savedAt', label: 'Saved' },
      ]
      await emit(command, listReport('Saved analyses', ['analyses'], { columns, rows }))
    }),
  )
}
