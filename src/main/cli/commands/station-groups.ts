import type { Command } from 'commander'
import { listReport } from '@shared/reports/report'
import { count } from '@shared/reports/wording'
import { findGroup } from '@shared/stations/survey'
import { addTableFlags, emit } from '../output'
import { withSession } from '../session'
import { tellStationsTaken } from '../station-names'
import { tell } from '../terminal'

export function addGroupsCommand(program: Command): void {
  const groups = program.command('groups').description('list, save or remove groups of stations')

  const list = groups.command('list', { isDefault: true }).description('list the groups')
  addTableFlags(list).action(() =>
    withSession(list, async ({ call }) => {
      const columns = [
        { key: 'group', label: 'Group' },
        { key: 'builtIn', label: 'Built in' },
        { key: 'stations', label: 'Stations' },
      ]
      const rows = (await call('stationGroups', undefined)).map(({ name, builtIn, stations }) => ({
        group: name,
        builtIn,
        stations: stations.join(' '),
      }))
      await emit(list, listReport('Groups', ['groups'], { columns, rows }))
    }),
  )

  groups
    .command('save')
    .description('save stations as a group, in place of any group of that name')
    .argument('<name>', 'the group’s name')
    .argument('<stations...>', 'IDs, WMO numbers or parts of names')
    .action((name: string, stations: string[]) =>
      withSession(groups, async ({ call }) => {
        const saved = findGroup(await call('saveStationGroup', { name, stations }), name)
        await tellStationsTaken({ call }, stations)
        tell(`Saved "${saved.name}" with ${count(saved.stations.length, 'station')}.`)
      }),
    )

  groups
    .command('remove')
    .description('remove a group; its stations and their data stay')
    .argument('<name>', 'the group’s name')
    .action((name: string) =>
      withSession(groups, async ({ call }) => {
        await call('removeStationGroup', { name })
        tell(`Removed "${name}".`)
      }),
    )
}
