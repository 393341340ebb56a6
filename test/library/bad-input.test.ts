import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { strToU8, zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { DataError } from '@core/errors'
import { derivedReader } from '@core/formats/igra/derived'
import { LineSplitter, Problems } from '@core/formats/igra/lines'
import { countryListReader, historyReader, stationListReader } from '@core/formats/igra/lists'
import { monthlyReader } from '@core/formats/igra/monthly'
import { soundingReader } from '@core/formats/igra/soundings'
import { unwatchedJob } from '@core/progress'
import { seededRandom } from '@core/random'
import { importPaths } from '@main/import/import-paths'
import { checkIntegrity } from '@main/library/integrity'
import { EVERY_FORMAT, manySoundings, range, sounding2 } from './igra-text'
import { contentsOf, scratchLibrary } from './scratch-library'

/** Three soundings of two levels: headers are lines 1, 4 and 7. */
const good = range(1, 3)
  .map((n) => sounding2(`2000-0${n}-01 00`, [{ t: 10 * n }, { hPa: 300, t: -400 }]))
  .join('')
const edit = (line, change) =>
  good
    .split('\n')
    .flatMap((text, i) => (i + 1 === line ? change(text) : text))
    .join('\n')

test.each([
  [
    'a letter in a number',
    edit(6, (s) => s.replace('-400', '-4O0')),
    'line 6: the temperature',
    [1, 2, 3],
    1,
  ],
  ['a shifted line', edit(5, (s) => ' ' + s), 'line 5: there is text after', [1, NaN, 3], 1],
  [
    'an impossible value',
    edit(5, (s) => s.replace('   20', ' 9999')),
    'line 5: the temperature',
    [1, NaN, 3],
    1,
  ],
  [
    'an impossible date',
    edit(4, (s) => s.replace('02 01', '02 30')),
    'line 4: the day is 30',
    [1, NaN, 3],
    3,
  ],
  [
    'a lost level',
    edit(6, () => []),
    'line 4: the header announces 2 levels, but only 1',
    [1, NaN, 3],
    2,
  ],
  ['a lost header', edit(4, () => []), 'line 1: the header announces 2 levels, but more', [3], 5],
  ['a garbled header', edit(4, (s) => s.slice(1)), 'line 4: ', [1, NaN, 3], 3],
  ['text before the data', 'Saved by me\n' + good, 'line 1: ', [1, 2, 3], 1],
])('%s is refused whole, and can then be skipped', async (_, text, cause, readable, lost) => {
  const { library, add, values, record } = scratchLibrary()
  const before = contentsOf(library)
  const refused = await add(text)
  expect(refused).toMatchObject({ status: 'refused', canSkipBadLines: true })
  expect(refused.error).toContain(`data.txt was not imported: ${cause}`)
  expect(contentsOf(library)).toBe(before)
  const report = await add(text, 'data.txt', { skipBadLines: true })
  expect([report.skippedLines, report.skipped.length]).toEqual([lost, 1])
  expect(values({ levels: [500] })).toEqual(readable)
  expect(record().warnings).toHaveLength(1)
  expect(JSON.stringify(record().warnings)).toContain(
    `data.txt was imported without ${lost} of its lines.`,
  )
})

const READERS = {
  'data.txt': (sink, problems) =>
    soundingReader(2, (head, levels) => sink(head, ...levels), problems),
  '89999.dat': (sink, problems) =>
    soundingReader(1, (head, levels) => sink(head, ...levels), problems),
  'drvd.txt': derivedReader,
  'temp_00z-mly.txt': (sink) => monthlyReader(2, sink),
  'uwnd_12z.mly': (sink) => monthlyReader(1, sink),
  'list.txt': stationListReader,
  'countries.txt': countryListReader,
  'history.txt': historyReader,
}

function parse(name, bytes, { skip = false, chunk = bytes.length } = {}) {
  const [records, problems] = [[], new Problems(skip)]
  const lines = new LineSplitter(
    READERS[name]((...record) => records.push(record), problems),
    problems,
  )
  for (let at = 0; at < bytes.length; at += chunk) lines.push(bytes.subarray(at, at + chunk))
  lines.end()
  return { records, warnings: problems.warnings }
}

test.each(Object.keys(READERS).slice(0, 6))(
  '%s cut at any byte gives its whole records',
  (name) => {
    const bytes = strToU8(EVERY_FORMAT[name])
    const whole = parse(name, bytes).records
    for (let size = 1; size < bytes.length; size++) {
      const { records, warnings } = parse(name, bytes.subarray(0, size), { chunk: 7 })
      expect(records).toEqual(whole.slice(0, records.length))
      const rest = new TextDecoder().decode(bytes.subarray(size))
      if (!/^ ?\n/.test(rest) && bytes[size - 1] !== 10) expect(warnings).not.toEqual([])
    }
  },
)

function mutate(original, random) {
  const bytes = [...original]
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(bytes.length)
    const byte = random.below(4) ? ' -09#\n\r.A'.charCodeAt(random.below(9)) : random.below(256)
    const copied = bytes.slice(random.below(bytes.length)).slice(0, 60)
    const changes = [[1, byte], [1, byte], [0, byte], [1 + random.below(60)], [0, ...copied]]
    bytes.splice(at, ...changes[random.below(changes.length)])
  }
  return Uint8Array.from(bytes)
}

test.each(Object.keys(READERS))('fuzzing %s ends in records or a clear error', (name) => {
  const random = seededRandom(4)
  const outcomes = new Set()
  for (let run = 0; run < 500; run++) {
    const bytes = mutate(strToU8(EVERY_FORMAT[name]), random)
    try {
      const { records } = parse(name, bytes, { skip: run % 2 === 0, chunk: 1 + random.below(200) })
      JSON.stringify(records, (_, value) => (Number.isNaN(value) ? expect.fail('NaN') : value))
      outcomes.add('records')
    } catch (error) {
      if (!(error instanceof DataError && /^line \d+/.test(error.message))) throw error
      outcomes.add('error')
    }
  }
  expect(outcomes.size).toBe(2)
})

test('fuzzed files and archives leave a sound library', async () => {
  const { library, add } = scratchLibrary()
  const random = seededRandom(5)
  const archives = [
    ['a.gz', gzipSync(good)],
    ['a.zip', zipSync({ a: strToU8(good) }, { mtime: '2020-01-01' })],
  ]
  for (const [name, content] of [...Object.entries(EVERY_FORMAT), ...archives]) {
    for (let run = 0; run < 15; run++) {
      const { error } = await add(mutate(Buffer.from(content), random), name, {
        skipBadLines: true,
      })
      if (error) expect(error).toMatch(/ was not imported: (it |the zip|the archive|line )/)
    }
  }
  expect((await checkIntegrity(library, unwatchedJob())).problems).toEqual([])
})

test('each bad file of a batch gets its cause, and the rest go in', async () => {
  const { folder, write, importAll } = scratchLibrary()
  const zip = () => Buffer.from(zipSync({ a: strToU8(good) }, { level: 0 }))
  const flipped = zip()
  flipped[flipped.indexOf('-400') + 1]++
  const header = good.slice(0, 72)
  const cases = [
    ['', 'it is empty'],
    [header, 'no whole sounding'],
    [good.slice(72, 125), 'no header line'],
    [flipped, 'archive is damaged'],
    [zip().subarray(0, 300), 'zip is damaged'],
    [gzipSync(good).subarray(0, 60), 'archive is damaged'],
    [zipSync({ inner: zip() }), 'Unpack it first'],
    [gzipSync(header + 'x'.repeat(5e6)), 'line 2 is longer than 1,000 bytes'],
    [gzipSync(header + '\n'.repeat(2e6)), 'more than 1,000,000 blank lines'],
    [sounding2('2000-01-01 99', [{}]).repeat(101), 'more than 100 soundings'],
    [header + 'x\n'.repeat(3) + '#\n'.repeat(11_000), 'more than 10,000 lines are unreadable'],
  ]
  const paths = cases.map(([content], i) => write(`${i}`, content))
  const reports = await importAll([...paths, join(folder, 'absent'), write('good', good)], {
    skipBadLines: true,
  })
  expect(reports.map(({ error }) => error)).toEqual([
    ...[...cases, [null, 'no such file']].map(([, cause]) => expect.stringContaining(cause)),
    null,
  ])
  expect(reports.at(-1).added).toBe(3)
})

test('cancelling leaves the library as it was', async () => {
  const { library, write } = scratchLibrary()
  const [before, controller] = [contentsOf(library), new AbortController()]
  const report = ({ fraction }) => fraction > 0.3 && setImmediate(() => controller.abort())
  const importing = importPaths(
    library,
    [write('a', manySoundings(2000, 6))],
    {},
    { signal: controller.signal, report },
  )
  await expect(importing).rejects.toThrow('Cancelled')
  expect(contentsOf(library)).toBe(before)
})
