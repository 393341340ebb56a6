import { readdirSync } from 'node:fs'
import { expect, onTestFinished, test } from 'vitest'
import { PUBLISHED_NAMES } from '@core/published/records'
import { historyAddresses, publishedAddresses } from '@main/download/address'
import { NCEI_ARCHIVE } from '@shared/api/library'
import { EVERY_FORMAT } from '../../library/igra-text'
import { startArchiveServer } from '../../support/archive-server'
import {
  INDICES,
  publishedFiles,
  ratpacRows,
  ratpacText,
  ratpacZip,
} from '../../support/published-text'
import { workplace } from '../library/support'

const RATPAC = 'published/RATPAC-A-annual-levels.txt.zip'

/** The mirror is always set, so that nothing here can reach a publisher. */
async function mirrorAndLibrary() {
  const server = await startArchiveServer(publishedFiles())
  onTestFinished(server.close)
  const place = workplace({ ALOFT_IGRA_URL: server.url })
  const fetch = (names) => place.aloft('download', '--published', names)
  return { server, fetch, held: async () => (await place.aloft('library')).rows, ...place }
}

test('listing them, or a wrong name, fetches nothing', async () => {
  const { fetch, server } = await mirrorAndLibrary()
  expect((await fetch('list')).rows.map(({ name }) => name)).toEqual(PUBLISHED_NAMES)
  expect(await fetch('oni,nao')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('"nao"'),
  })
  expect(server.requests).toEqual([])
})

test('all arrive with their credit, in their true unit and on their months', async () => {
  const { aloft, fetch, held, library } = await mirrorAndLibrary()
  const { rows, stderr } = await fetch('all')
  expect(rows.filter(({ summary }) => / Data: /.test(summary))).toHaveLength(7)
  expect(stderr).not.toContain('Warning')
  const holdings = await held()
  for (const [name, { unit, valueOf }] of Object.entries(INDICES)) {
    expect(holdings.find((row) => row.name === name)).toMatchObject({
      unit,
      from: '2000-01',
      to: '2002-06',
    })
    const values = (await aloft('series', name)).rows.map(({ value }) => Number(value))
    expect(values, name).toEqual(Array.from({ length: 30 }, (_, i) => valueOf(i)))
  }
  expect(readdirSync(`${library}-downloads`)).toEqual([])
})

test('downloading again brings a record up to date, and the methods say what was done', async () => {
  const { aloft, fetch, server } = await mirrorAndLibrary()
  await fetch('ratpac,solar')
  expect((await fetch('ratpac,solar')).rows).toMatchObject(Array(2).fill({ status: 'unchanged' }))
  Object.assign(server.files, publishedFiles(150), {
    [RATPAC]: ratpacZip(ratpacText((region) => ratpacRows(region, 2010))),
  })
  expect((await fetch('ratpac,solar')).rows).toMatchObject([
    { replaced: `${7 * 13 * 21}` },
    { replaced: '150' },
  ])
  expect((await aloft('profile', 'solar', '--json')).stdout).toMatch(/Tapping 2013.*divided by ten/)
})

test('the user’s own series, imported copy or renamed download is never overwritten', async () => {
  const { aloft, fetch, held, server, write } = await mirrorAndLibrary()
  await aloft('import', write('mine.txt', INDICES.sam.text(24)), '--name', 'ratpac')
  await aloft('import', write('solar.data', INDICES.solar.text(24)), '--name', 'solar')
  await fetch('ao')
  expect((await aloft('library', 'rename', 'ao', 'oni')).status).toBe(0)
  const before = await held()
  const { status, stderr } = await fetch('ratpac,solar,oni')
  expect([status, stderr.match(/something of your own/g).length]).toEqual([1, 3])
  expect(await held()).toEqual(before)
  expect(server.requests).toHaveLength(1)
})

test('an error page, a cut, an empty or a wrong answer leaves the library as it was', async () => {
  const { fetch, held, server, library } = await mirrorAndLibrary()
  await fetch('ratpac,solar,sam')
  const before = await held()
  const flipped = ratpacZip().map((byte, i) => (i === 500 ? byte ^ 1 : byte))
  const answers = [
    ['solar', '<html>Sign in</html>', /a web page/],
    ['solar', 'Down for maintenance until 2031 01 05\n', /not the published solar.data/],
    ['solar', '', /empty/],
    ['solar', INDICES.solar.text(90).slice(0, 600), /cut off/],
    ['solar', INDICES.oni.text(90), /it is oni.data/],
    [
      'solar',
      INDICES.solar.text(90).replace(/(9\d|10\d)(\d)(?= |\n)/g, '$1.$2'),
      /99 for 2000-01, outside/,
    ],
    ['sam', INDICES.sam.text(90).slice(0, -2), /cut off/],
    ['sam', INDICES.sam.text(24), /24 values, fewer than the 30 held/],
    ['ratpac', ratpacZip().slice(0, 900), /damaged/],
    ['ratpac', flipped, /damaged/],
    ['ratpac', ratpacZip(ratpacText().slice(0, -40)), /line 154/],
  ]
  for (const [name, body, cause] of answers) {
    server.files[name === 'ratpac' ? RATPAC : `published/${INDICES[name].file}`] = body
    const { status, stderr } = await fetch(name)
    expect([status, stderr]).toEqual([1, expect.stringMatching(cause)])
  }
  expect(await held()).toEqual(before)
  expect(readdirSync(`${library}-downloads`)).toEqual([])
})

test('one that is absent does not stop the others', async () => {
  const { fetch, held, server } = await mirrorAndLibrary()
  delete server.files['published/oni.data']
  expect((await fetch('oni,qbo')).stderr).toMatch(/Oceanic Niño Index was not downloaded.*404/)
  expect(await held()).toMatchObject([{ name: 'qbo30' }])
})

test('the station history is sought at both addresses, and both failures are told', async () => {
  const { aloft, server } = await mirrorAndLibrary()
  server.files['doc/igra2-station-list.txt'] = EVERY_FORMAT['list.txt']
  server.files['doc/igra2-country-list.txt'] = EVERY_FORMAT['countries.txt']
  server.faults.push({}, {}, { status: 403 })
  expect((await aloft('download', '--lists')).stderr).toMatch(
    /igra\/doc\/igra2-metadata.txt: .*403.*igra\/history\/igra2-metadata.txt: .*404/,
  )
  server.files['history/igra2-metadata.txt'] = EVERY_FORMAT['history.txt']
  expect((await aloft('download', '--lists')).rows[2]).toMatchObject({
    status: 'imported',
    format: 'station-history',
  })
})

test('without a mirror the addresses are the publishers’, and with one none is', () => {
  const all = (baseUrl) =>
    [
      ...historyAddresses({ baseUrl }),
      ...PUBLISHED_NAMES.flatMap((name) => publishedAddresses(name, { baseUrl })),
    ].map(({ href }) => href)
  expect(all(NCEI_ARCHIVE).slice(0, 2)).toEqual([
    `${NCEI_ARCHIVE}doc/igra2-metadata.txt`,
    'https://www.ncei.noaa.gov/pub/data/igra/history/igra2-metadata.txt',
  ])
  expect(all(NCEI_ARCHIVE).filter((href) => href.includes('newsam'))).toHaveLength(2)
  const mirror = 'http://127.0.0.1:1/igra/'
  expect(all(mirror).filter((href) => !href.startsWith(mirror))).toEqual([])
})
