import { readdirSync } from 'node:fs'
import { strToU8, zipSync } from 'fflate'
import { expect, onTestFinished, test } from 'vitest'
import { EVERY_FORMAT, ID, month2, range } from '../../library/igra-text'
import { startArchiveServer } from '../../support/archive-server'
import { statuses, workplace } from './support'

const zipped = (text) => zipSync({ 'member.txt': strToU8(text) })
const month = (when) => month2(when, 0, range(1, 12), -300)

/** The address is always set, so that nothing here can reach the real archive. */
async function archiveAndLibrary() {
  const server = await startArchiveServer({
    'doc/igra2-station-list.txt': EVERY_FORMAT['list.txt'],
    'doc/igra2-country-list.txt': EVERY_FORMAT['countries.txt'],
    'doc/igra2-metadata.txt': EVERY_FORMAT['history.txt'],
    [`access/data-por/${ID}-data.txt.zip`]: zipped(month('2000-01')),
    [`access/derived-por/${ID}-drvd.txt.zip`]: zipped(EVERY_FORMAT['drvd.txt']),
    [`access/data-y2d/${ID}-data-beg2000.txt.zip`]: zipped(month('2000-01') + month('2000-02')),
  })
  onTestFinished(server.close)
  return { server, ...workplace({ ALOFT_IGRA_URL: server.url }) }
}

test('an ID needs no list, a failed station does not stop the rest, and an update adds', async () => {
  const { aloft, server, library } = await archiveAndLibrary()
  const first = await aloft('download', 'AYM00000000', 'Test', ID.toLowerCase())
  expect(first.status).toBe(1)
  expect(first.stderr).toMatch(/AYM00000000.*404.*\nTest.*lists first/)
  expect(statuses(first)[`${ID}-data.txt.zip`]).toBe('imported')

  server.requests.length = 0
  expect((await aloft('download', '--update')).rows).toMatchObject([
    { added: '12', replaced: '12' },
  ])
  expect(server.requests.at(-1).path).toContain('data-y2d')
  expect(readdirSync(`${library}-downloads`)).toEqual([])
})

test('a name is found in the lists of the same download', async () => {
  const { aloft } = await archiveAndLibrary()
  expect((await aloft('download', '--lists', '--derived', 'test ø')).rows).toHaveLength(5)
  expect((await aloft('library')).rows).toMatchObject([
    { name: 'TEST ØY', soundings: '12', derived: '2' },
  ])
})

test('a near name is offered and not fetched, and a loose one is said', async () => {
  const { aloft, server } = await archiveAndLibrary()
  await aloft('download', '--lists')
  server.requests.length = 0
  const near = await aloft('download', 'Tesst Oi Fjord')
  expect(near.stderr).toContain(`Did you mean TEST ØY (${ID})?`)
  expect(server.requests).toEqual([])
  expect((await aloft('download', 'Test Oey')).stderr).toContain(`was taken as TEST ØY (${ID})`)
})

test('a download that failed half-way resumes in the next command', async () => {
  const { aloft, server } = await archiveAndLibrary()
  server.faults.push({ cutAfter: 100 }, { status: 403 })
  expect((await aloft('download', ID)).status).toBe(1)
  expect((await aloft('download', ID)).rows).toMatchObject([{ added: '12' }])
  expect(server.requests.at(-1).headers.range).toBe('bytes=100-')
})

test('offline, it says so once and stops', async () => {
  const { aloft, server } = await archiveAndLibrary()
  const gone = await startArchiveServer()
  await gone.close()
  const { status, stderr } = await aloft('download', ID, 'AYM00000000', '--base-url', gone.url)
  expect(status).toBe(1)
  expect(stderr).toMatch(/may be offline.* 1 more file was not tried/)
  expect(server.requests).toEqual([])
})
