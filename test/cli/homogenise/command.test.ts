import { beforeEach, expect, test, vi } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { inPlaceEngine } from '@main/engine/in-place'
import { Workstation } from '@main/workstation/workstation'
import { event, mean2, range } from '../../library/igra-text'
import { wordsOf } from '../../support/aloft'
import { csv } from '../datasets/support'
import { BREAK, searches } from './known-steps'
import { A, B, C, emptyBench, means, MONTHS, stationBench, table, timeOf } from './support'

vi.mock('@core/homogenise/homogenise', () => import('./known-steps'))
beforeEach(() => void (searches.length = 0))

const fails = (status, text) => ({ status, stderr: expect.stringContaining(text) })
const summary = ({ rows }) =>
  rows.map(({ station, time, status }) => `${station} ${time} ${status}`)

test('every held station witnesses, with its hours, its history and the reference', async () => {
  const { aloft, homogenise, write, keep } = await stationBench()
  const history = event('2001 03 99 99 0', 'CHANGE SONDE MODEL', 'OLD', 'NEW')
  await aloft('import', write('igra2-metadata.txt', history + history))
  await aloft('import', write('temp_00z-sim-mly.txt', means('ZZXSIM00011', -100)))
  await keep('model', table([A, C]))
  const { stdout, stderr, rows } = await homogenise('alpha', 'bravo', '--reference', 'model')
  expect(stdout).toMatch(/^station,time,status,evidence,/)
  expect(rows).toMatchObject([A, B].map((station) => ({ station, time: '2000-01' })))
  expect(stderr).toContain(`no monthly values for 1 station of 2: BRAVO (${B})`)

  const [{ network }] = searches
  expect(network).toMatchObject({ levels: [500], sunlit: true, temperature: true })
  const outline = network.stations.map(({ id, hours, reference, history }) => [
    id,
    hours.map(({ hour, levels }) => [hour, levels[0].filter((value) => value === -30).length]),
    reference.map(({ hour, levels }) => [hour, levels[0][0]]),
    history,
  ])
  expect(outline).toEqual([
    [
      A,
      [
        [0, 72],
        [12, 36],
      ],
      [[null, -31]],
      [],
    ],
    [B, [[0, 72]], [], []],
    [C, [[0, 72]], [[null, -31]], [{ from: 12 * 2001 + 2, to: 12 * 2001 + 2 }]],
  ])

  searches.length = 0
  await homogenise('--name', 'all')
  const ids = searches.map((one) => one.network.stations.map(({ id }) => id))
  expect(ids).toEqual([[A, B, C], ['ZZXSIM00011']])
})

test('a second run adds its stations, says what it drops, and is repeated by its command', async () => {
  const { aloft, homogenise } = await stationBench()
  await homogenise(A, '--add', '1998-06', '--move', '1998-06:1998-09', '--reject', '2000-01')
  const second = await homogenise(B, '--add', 'bravo:2001-05')
  expect(summary(second)).toEqual([`${B} 2000-01 found`, `${B} 2001-05 added`])
  expect(second.stderr).toContain(`the breaks of ${A} were also sought and sized anew`)
  expect(second.stderr).not.toContain('as before')
  const whole = await homogenise('--open', 'adjusted')
  expect(summary(whole)).toEqual([
    `${A} 1998-09 moved`,
    `${A} 2000-01 rejected`,
    ...summary(second),
  ])
  expect(searches).toHaveLength(2)

  const { provenance } = JSON.parse(
    (await aloft('homogenize', '--open', 'adjusted', '--json')).stdout,
  )
  const fresh = await stationBench()
  expect((await fresh.homogenise(...wordsOf(provenance.command).slice(1))).stdout).toBe(
    whole.stdout,
  )
  expect((await homogenise('--again', 'adjusted')).stdout).toBe(whole.stdout)

  expect((await homogenise(B)).stderr).toContain(`1 earlier edit: add 2001-05 at ${B}`)
  expect(summary(await homogenise('--open', 'adjusted', 'alpha'))).toEqual(
    summary(whole).slice(0, 2),
  )
})

test('a group names the stations to adjust, and the others still witness', async () => {
  const { aloft, homogenise } = await stationBench()
  await aloft('groups', 'save', 'Ends', A, C)
  expect(summary(await homogenise('--group', 'Ends'))).toEqual(
    [A, C].map((id) => `${id} 2000-01 found`),
  )
  expect(searches[0].network.stations.map(({ id }) => id)).toEqual([A, B, C])
  expect(await homogenise('--group', 'Absent')).toMatchObject(fails(1, 'Absent'))
})

test('IGRA can be the reference of a table', async () => {
  const { homogenise, keep } = await stationBench()
  await keep('model', table([A, B]))
  expect((await homogenise('--dataset', 'model', '--reference', 'igra')).status).toBe(0)
  const firstOf = (hours) => hours[0].levels[0][0]
  expect(
    searches[0].network.stations.map(({ hours, reference }) => [
      firstOf(hours),
      firstOf(reference),
    ]),
  ).toEqual([
    [-31, -30],
    [-31, -30],
  ])
})

test('wind directions are refused', async () => {
  const { homogenise, keep } = await emptyBench()
  await keep(
    'vane',
    csv(
      'time,wind direction (degrees)',
      MONTHS.map((month) => [timeOf(month), 350]),
    ),
  )
  expect(await homogenise('vane')).toMatchObject(fails(1, 'eastward and northward components'))
  expect(searches).toEqual([])
})

test('other settings replace a dataset unasked only where nothing is lost', async () => {
  const { aloft, homogenise, keep } = await stationBench()
  await keep('model', table([A, B, C]))
  await homogenise(A, B)
  expect(await homogenise(A, '--reference', 'model')).toMatchObject(fails(1, '--replace'))
  expect(await homogenise('--reference', 'model', '--add', `${A}:2001-01`)).toMatchObject(
    fails(0, 'replaces the earlier "adjusted", which was made with no reference'),
  )
  expect(await homogenise()).toMatchObject(
    fails(1, '3 stations and 1 edit, made with --reference model'),
  )
  await homogenise(A, '--replace')
  expect(summary(await homogenise('--open', 'adjusted'))).toEqual([`${A} 2000-01 found`])
  expect(await homogenise('--name', 'model', '--replace')).toMatchObject(fails(1, 'imported data'))
  expect((await aloft('library', 'check')).status).toBe(0)
})

test('what cannot be done is refused with its cause, and changes nothing', async () => {
  const { aloft, homogenise, keep, write } = await stationBench()
  const before = (await homogenise(A)).stdout
  await keep(
    'yearly',
    csv(
      'year,value',
      range(1950, 2000).map((year) => [year, year % 7]),
    ),
  )
  await keep(
    'wind',
    table([A]).replace('temperature (°C)', 'wind speed (m/s)').replaceAll(',-31', ',9'),
  )
  await keep('far', table(['x', 'y']))
  await aloft(
    'import',
    write('temp_00z-new-mly.txt', means('AYM00089001', -100, MONTHS.slice(0, 5))),
  )
  const other = ['--name', 'other']
  const cases = [
    [['--reject', '2000-01'], 2, 'must say which'],
    [[A, '--reject', '2000'], 2, '89512:1995-03'],
    [[A, '--reject', '1998-01'], 2, 'no break then'],
    [[A, '--reject', `${B}:2000-01`], 2, 'Name it too'],
    [[A, '--show', 'nonsense'], 2, '--show must be one of'],
    [[A, '--hour', '12'], 0, 'searched together'],
    [['--open', 'adjusted', '--add', '2001-01'], 2, 'Leave out --add'],
    [['--open', 'absent'], 1, 'no adjusted dataset'],
    [['--name', 'igra'], 1, 'stations’ own data'],
    [['data.csv'], 2, 'aloft import data.csv --name'],
    [['89001'], 1, 'too few monthly values'],
    [['--variable', 'height', ...other], 1, 'no geopotential height'],
    [['yearly', ...other], 1, 'not dated by months'],
    [['--dataset', 'adjusted', ...other], 2, 'itself adjusted'],
    [['--reference', 'igra', ...other], 2, 'its own reference'],
    [['--reference', 'absent', ...other], 1, 'no dataset "absent"'],
    [['--reference', 'wind', ...other], 1, 'cannot be compared'],
    [['--reference', 'far', ...other], 1, 'no monthly values at the place'],
  ]
  for (const [words, status, text] of cases)
    expect(await homogenise(...words), words.join(' ')).toMatchObject(fails(status, text))
  expect((await homogenise('--open', 'adjusted')).stdout).toBe(before)
  expect((await aloft('library')).stdout).not.toContain('other')
})

test('the exhibits that are listed are those that can be shown', async () => {
  const { homogenise, keep } = await stationBench()
  const listed = (await homogenise('--show', 'list')).stdout.match(/^\S+/gm)
  expect(searches).toEqual([])
  await keep('model', table([A, B]))
  await homogenise(A, '--reference', 'model')
  const offered = async (...words) =>
    /one of (.*), not/
      .exec((await homogenise('--open', 'adjusted', ...words)).stderr)[1]
      .split(', ')
  expect(listed).toEqual(
    expect.arrayContaining(await offered('--evidence', A, '--show', 'stations')),
  )
  for (const name of ['stations', 'served'])
    expect((await homogenise('--open', 'adjusted', '--show', name)).status, name).toBe(0)
})

test('an edit runs one patch of a large network, and a cancelled run leaves it as it was', async () => {
  const { aloft, homogenise, write, library } = await emptyBench()
  const ids = range(10, 69).map((number) => `AYM000890${number}`)
  const months = range(BREAK - 12, BREAK + 11)
  const lines = ids.flatMap((id) =>
    months.map((t) => mean2(Math.floor(t / 12), (t % 12) + 1, 500, -300, 28, id)),
  )
  await aloft('import', write('temp_00z-mly.txt', lines.join('')))
  expect((await homogenise()).rows).toHaveLength(60)
  expect(searches).toHaveLength(3)
  const edited = await homogenise(ids[0], '--reject', timeOf(BREAK))
  expect(edited.stderr).toMatch(
    new RegExp(`breaks of ${ids[1]}.* sized anew[^]* keeps .* as before`),
  )
  expect(searches).toHaveLength(4)

  const workstation = new Workstation(inPlaceEngine(), library)
  const open = () => workstation.call('openHomogenisation', { name: 'adjusted' }, unwatchedJob())
  const before = await open()
  expect(before.request).toMatchObject({ stations: [], edits: [{ station: ids[0] }] })
  expect(before.stations).toHaveLength(60)
  const stop = new AbortController()
  const job = { signal: stop.signal, report: ({ fraction }) => fraction > 0 && stop.abort() }
  await expect(
    workstation.call('homogenise', { ...before.request, edits: [] }, job),
  ).rejects.toThrow(/cancel/i)
  expect(searches).toHaveLength(5)
  expect(await open()).toEqual(before)
  await workstation.close()
})

test('a station that has been removed leaves the dataset at the next run, with a word', async () => {
  const { aloft, homogenise } = await stationBench()
  await homogenise(A, B, '--reject', `${B}:2000-01`)
  await aloft('library', 'remove', 'station', B, '--yes')
  const again = await homogenise('--again', 'adjusted')
  expect(summary(again)).toEqual([`${A} 2000-01 found`])
  expect(again.stderr).toContain(`no longer has ${B}, whose raw values have been removed`)
})
