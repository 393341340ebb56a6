import { once } from 'node:events'
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { zipSync } from 'fflate'
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { CancelledError, DataError, UsageError } from '@core/errors'
import { toMonth } from '@core/series/month'
import {
  downloadCountryList,
  downloadDerived,
  downloadHistory,
  downloadRecord,
  downloadStationList,
  downloadUpdate,
} from '@main/download/archive'
import { startArchiveServer } from '../../support/archive-server'

const ID = 'ZZM00012345'
const RECORD = `access/data-por/${ID}-data.txt.zip`
const LIST = 'doc/igra2-station-list.txt'
const zipOf = (letter, size = 20_000) =>
  Buffer.from(zipSync({ 'data.txt': Buffer.alloc(size, letter) }, { level: 0 }))
const [original, revised] = [zipOf('a'), zipOf('b')]

let server, access, reports, controller
beforeEach(async () => {
  server = await startArchiveServer({ [RECORD]: original, [LIST]: 'first\nsecond\n' })
  reports = []
  controller = new AbortController()
  access = {
    baseUrl: server.url,
    folder: mkdtempSync(join(tmpdir(), 'aloft-download-')),
    job: { signal: controller.signal, report: (progress) => reports.push(progress) },
    retryDelays: [1, 2, 3],
  }
})
afterEach(async () => {
  vi.unstubAllEnvs()
  await server.close()
  rmSync(access.folder, { recursive: true })
})

const ranges = () => server.requests.map(({ headers }) => headers.range)
const left = () => readdirSync(access.folder)

async function expectRecord(expected, changes = {}) {
  const path = await downloadRecord(ID, { ...access, ...changes })
  expect(readFileSync(path).equals(expected)).toBe(true)
  expect(left()).toEqual([`${ID}-data.txt.zip`])
}

async function interrupt(fault = {}) {
  server.faults.push({ cutAfter: 5000, ...fault })
  await expect(downloadRecord(ID, { ...access, retryDelays: [] })).rejects.toThrow(/broke before/)
}

describe('files', () => {
  test('a record arrives whole, with progress up to 1', async () => {
    await expectRecord(original)
    expect(reports[0].fraction).toBe(0)
    expect(reports.at(-1).fraction).toBe(1)
  })

  test.each([
    [LIST, downloadStationList, 'stations\n'],
    ['doc/igra2-country-list.txt', downloadCountryList, 'countries\n'],
    ['doc/igra2-metadata.txt', downloadHistory, 'events\n'],
    [`access/derived-por/${ID}-drvd.txt.zip`, (where) => downloadDerived(ID, where), revised],
  ])('%s keeps its name', async (path, download, content) => {
    server.files[path] = content
    const saved = await download(access)
    expect(basename(saved)).toBe(basename(path))
    expect(readFileSync(saved).equals(Buffer.from(content))).toBe(true)
  })

  test('ALOFT_IGRA_URL gives the address, with or without its last slash', async () => {
    vi.stubEnv('ALOFT_IGRA_URL', server.url.slice(0, -1))
    await expectRecord(original, { baseUrl: undefined })
  })

  test('a redirection is followed', async () => {
    server.files.moved = revised
    server.faults.push({ status: 302, headers: { location: `${server.url}moved` } })
    await expectRecord(revised)
  })

  test('two runs at once both end with the file', async () => {
    const paths = await Promise.all([1, 2].map(() => downloadRecord(ID, access)))
    expect(paths.map((path) => readFileSync(path).equals(original))).toEqual([true, true])
  })

  test('a bad ID or address is refused before any request', async () => {
    await expect(downloadRecord('../12345678', access)).rejects.toThrow(UsageError)
    await expect(downloadHistory({ ...access, baseUrl: 'mirror' })).rejects.toThrow(
      /must start with/,
    )
    expect(server.requests).toEqual([])
  })
})

describe('updates', () => {
  test.each([
    [2025, 3, `${ID}-data-beg2025.txt.zip`],
    [2025, 1, `${ID}-data-beg2025.txt.zip`],
    [2024, 12, `${ID}-data.txt.zip`],
  ])('held to %i-%i, %s is fetched', async (year, month, name) => {
    server.files[`access/data-y2d/${ID}-data-beg2025.txt.zip`] = revised
    server.files['access/data-y2d/ZZM00099999-data-beg2021.txt.zip'] = revised
    expect(basename(await downloadUpdate(ID, toMonth(year, month), access))).toBe(name)
    expect(left()).toEqual([name])
  })

  test('with no recent file, the whole record is fetched', async () => {
    expect(basename(await downloadUpdate(ID, toMonth(2025, 1), access))).toBe(basename(RECORD))
  })
})

describe('resuming', () => {
  test('goes on after each cut, for as long as the file grows', async () => {
    server.faults.push(...Array(4).fill({ cutAfter: 4000 }))
    await expectRecord(original, { retryDelays: [1] })
    expect(ranges()).toEqual([
      undefined,
      'bytes=4000-',
      'bytes=8000-',
      'bytes=12000-',
      'bytes=16000-',
    ])
  })

  test('goes on after a stall', async () => {
    server.faults.push({ stallAfter: 3000 })
    await expectRecord(original, { stallTimeout: 400 })
    expect(ranges().at(-1)).toBe('bytes=3000-')
  })

  test('goes on in a later run, by date where the ETag is weak', async () => {
    const headers = { etag: 'W/"1"', 'last-modified': 'Mon, 02 Jun 2025 10:00:00 GMT' }
    await interrupt({ headers })
    server.faults.push({ headers })
    await expectRecord(original)
    expect(server.requests).toHaveLength(2)
    expect(server.requests[1].headers).toMatchObject({
      range: 'bytes=5000-',
      'if-range': headers['last-modified'],
    })
  })

  test.each([
    ['honours If-Range', revised, []],
    ['ignores If-Range', revised, ['if-range']],
    ['ignores Range', revised, ['range']],
    ['now has a shorter file', zipOf('c', 100), ['if-range']],
  ])('never splices two versions from a server that %s', async (_, next, ignore) => {
    await interrupt()
    server.files[RECORD] = next
    server.faults.push({ ignore })
    await expectRecord(next)
  })

  test.each([[['etag']], [['etag', 'content-length']]])(
    'starts afresh without %s',
    async (omit) => {
      server.faults.push({ cutAfter: 5000, omit }, { omit })
      await expectRecord(original)
      expect(ranges()).toEqual([undefined, undefined])
    },
  )

  test('a list of no stated length that stops inside a line is fetched again', async () => {
    server.faults.push({ cutAfter: 8, omit: ['content-length'] })
    expect(readFileSync(await downloadStationList(access), 'utf8')).toBe('first\nsecond\n')
  })

  test('cancelling keeps the part, and no finished file', async () => {
    server.faults.push({ stallAfter: 3000 })
    const job = {
      signal: controller.signal,
      report: ({ fraction }) => fraction > 0 && controller.abort(),
    }
    await expect(downloadRecord(ID, { ...access, job })).rejects.toThrow(CancelledError)
    expect(left()).toEqual([expect.stringMatching(/\.part$/)])
    await expectRecord(original, { job: { signal: new AbortController().signal, report() {} } })
    expect(ranges()).toEqual([undefined, 'bytes=3000-'])
  })

  test('cancelling ends the pause before a retry', async () => {
    server.faults.push({ status: 503 })
    const job = { signal: controller.signal, report: () => setTimeout(() => controller.abort()) }
    await expect(downloadRecord(ID, { ...access, job, retryDelays: [600_000] })).rejects.toThrow(
      CancelledError,
    )
  })
})

describe('failures', () => {
  test('503 is retried, and the user is told', async () => {
    server.faults.push({ status: 503, headers: { 'retry-after': '3600' } }, { status: 503 })
    await expectRecord(original)
    expect(reports[0].message).toMatch(/HTTP 503\)\. Trying again/)
  })

  test.each([
    [{ status: 503 }, 4, /busy or down for maintenance \(HTTP 503\)/],
    [{ status: 404 }, 1, /has no ZZM00012345-data.txt.zip \(HTTP 404\)\. Check the ID/],
    [{ status: 403 }, 1, /refused .*HTTP 403/],
    [{ status: 200, headers: { 'content-type': 'text/html' }, body: 'Sign in' }, 1, /a web page/],
    [{ status: 200, body: '\n<!DOCTYPE html><p>Sign in' }, 1, /a web page/],
    [{ status: 200, headers: { 'content-length': 4 }, body: 'oops' }, 1, /empty or damaged/],
    [{ status: 200, headers: { 'content-length': 3e9 } }, 1, /larger than 2000 MB/],
  ])('%j ends after %i attempts and leaves nothing', async (fault, attempts, message) => {
    server.faults.push(...Array(9).fill(fault))
    const error = await downloadRecord(ID, access).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(DataError)
    expect(error.message).toMatch(message)
    expect(server.requests).toHaveLength(attempts)
    expect(left()).toEqual([])
  })

  test('a server that never answers times out', async () => {
    server.faults.push({ silent: true })
    await expect(
      downloadRecord(ID, { ...access, stallTimeout: 50, retryDelays: [] }),
    ).rejects.toThrow(/sent nothing .* for 0.05 s/)
  })

  test('being offline is said after two retries', async () => {
    await server.close()
    await expect(downloadRecord(ID, access)).rejects.toThrow(/Cannot reach 127.0.0.1.*offline/)
    expect(reports).toHaveLength(2)
  })

  test('a folder that cannot be written is named', async () => {
    const folder = join(access.folder, 'file')
    writeFileSync(folder, '')
    await expect(downloadRecord(ID, { ...access, folder })).rejects.toThrow(`in ${folder}`)
  })
})

describe('through a proxy', () => {
  const through = (proxy) => ({ proxies: { [new URL(server.url).origin]: proxy } })

  async function startProxy(answer) {
    const tunnels = []
    const proxy = createServer().on('connect', (request, client) => {
      tunnels.push(request)
      client.on('error', () => {})
      onTestFinished(() => client.destroy())
      if (answer) client.write(`HTTP/1.1 ${answer}\r\n\r\n`)
      if (answer === '200 OK')
        client.pipe(connect(server.port, '127.0.0.1').on('error', () => {})).pipe(client)
    })
    await once(proxy.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => void proxy.close())
    return { host: `127.0.0.1:${proxy.address().port}`, tunnels }
  }

  test('the file arrives, and the login is passed on', async () => {
    const { host, tunnels } = await startProxy('200 OK')
    await expectRecord(original, through(`http://ann:p%40ss@${host}`))
    expect(tunnels[0].headers['proxy-authorization']).toBe(`Basic ${btoa('ann:p@ss')}`)
  })

  test('a refusal is explained without the password', async () => {
    const { host } = await startProxy('407 Login')
    const error = await downloadRecord(ID, {
      ...access,
      ...through(`http://ann:secret@${host}`),
    }).catch((thrown) => thrown)
    expect(error.message).toMatch(/HTTP 407\)\. Give a login/)
    expect(error.message).not.toContain('secret')
  })

  test('a silent proxy times out', async () => {
    const { host } = await startProxy()
    await expect(
      downloadRecord(ID, { ...access, ...through(host), stallTimeout: 100, retryDelays: [] }),
    ).rejects.toThrow(/sent nothing/)
  })
})
