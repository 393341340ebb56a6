import { copyFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { optionsOf } from '@core/methods/decompose'
import { METHODS } from '@core/methods/table'
import { aloftOn, wordsOf } from '../support/aloft'
import { numbers } from '../support/csv'
import { aloftInProcess } from '../support/in-process'
import { expectReference, referenceCases, referencePath } from '../support/reference'
import { scratchFolder } from '../support/scratch'

const gappy = referencePath('gappy.csv')

function setUp() {
  const folder = scratchFolder()
  const library = join(folder, 'library.sqlite')
  return { folder, library, aloft: aloftInProcess(library) }
}

describe('aloft decompose', () => {
  it.each(referenceCases)('matches $source: $name', async (reference) => {
    const { rows } = await setUp().aloft(
      'decompose',
      referencePath(reference.input),
      ...reference.args.split(' '),
    )
    expectReference(reference, (column) => numbers(rows, column))
  })

  it('prints the documented columns, leaves gaps empty, and makes no library for a file', async () => {
    const { aloft, library } = setUp()
    const { stdout, rows } = await aloft('decompose', gappy)
    expect(stdout).toMatch(/^time,observed,filled,trend,seasonal,remainder,trend_se\n/)
    expect(rows.find(({ observed }) => observed === '')).toMatchObject({
      remainder: '',
      filled: expect.stringMatching(/\d/),
    })
    expect(existsSync(library)).toBe(false)
  })

  it('records a command that repeats the result, whatever the file is called', async () => {
    const { aloft, folder } = setUp()
    const path = join(folder, 'my series (2).csv')
    copyFileSync(gappy, path)
    const first = await aloft(
      'decompose',
      path,
      '--json',
      '--method',
      'stl',
      '--trend-window',
      '31',
      '--robust',
    )
    const { parameters, provenance, rows } = JSON.parse(first.stdout)
    expect(parameters).toMatchObject({ method: 'stl', trendWindow: 31, inner: 1, outer: 5 })
    expect(JSON.parse((await aloft(...wordsOf(provenance.command), '--json')).stdout).rows).toEqual(
      rows,
    )
  })

  it.each([
    [2, ['decompos', gappy], /no command "decompos"/],
    [2, ['decompose', gappy, 'extra'], /too many arguments/],
    [2, ['decompose', gappy, '--method', 'lowess'], /no method "lowess".*loess-stl/],
    [
      2,
      ['decompose', gappy, '--method', 'stl', '--smoothness', '3'],
      /--smoothness is not an option of stl/,
    ],
    [2, ['decompose', gappy, '--trend-window', '20'], /--trend-window must be an odd number.*"20"/],
    [2, ['decompose', gappy, '--hour', '12'], /--hour does not apply to gappy.csv/],
    [2, ['decompose', gappy, '--from', '2001-13'], /--from must be a month/],
    [2, ['decompose', gappy, '--out', 'figure.gif'], /extension must be one of/],
    [
      2,
      ['series', 'anywhere', '--level', '5001'],
      /--level must be surface, or a pressure.*"5001"/,
    ],
    [1, ['decompose', 'absent.csv'], /Cannot read absent.csv: there is no such file/],
    [1, ['decompose', gappy, '--from', '2300-01'], /no rows in that period/],
    [1, ['decompose', gappy, '--out', 'absent/result.csv'], /Cannot write absent.result.csv/],
  ])('exits with %i and a sentence for %j', async (expected, words, cause) => {
    const { status, stdout, stderr } = await setUp().aloft(...words)
    expect([status, stdout]).toEqual([expected, ''])
    expect(stderr).toMatch(cause)
    expect(stderr).not.toMatch(/^\s+at /m)
  })

  it('never writes over its input', async () => {
    const { aloft, folder } = setUp()
    const path = join(folder, 'data.csv')
    copyFileSync(gappy, path)
    expect((await aloft('decompose', path, '--out', join(folder, '.', 'data.csv'))).status).toBe(2)
    expect(readFileSync(path)).toEqual(readFileSync(gappy))
  })

  it('exports every format at the size asked for, with provenance, and text as text', async () => {
    const { library, folder } = setUp()
    const aloft = aloftOn(library)
    const path = join(folder, 'input.csv')
    writeFileSync(path, readFileSync(gappy, 'utf8').replace('value', '<script>&amp;'))
    const names = ['a.csv', 'a.json', 'a.pdf', 'a.png', 'a.svg']
    const outs = names.flatMap((name) => ['--out', join(folder, name)])
    const size = '--figure-width one-column --figure-height 127 --dpi 200'.split(' ')
    expect(await aloft('decompose', path, ...outs, ...size)).toMatchObject({
      status: 0,
      stdout: '',
    })
    expect(readdirSync(folder).sort()).toEqual(
      [...names, 'a.csv.provenance.json', 'input.csv'].sort(),
    )
    const read = (name) => readFileSync(join(folder, name))

    const { sources } = JSON.parse(read('a.csv.provenance.json'))
    const svg = String(read('a.svg'))
    expect(svg).toContain('width="89mm" height="127mm"')
    expect(svg).toContain(sources[0].sha256)
    expect(svg).toContain('&lt;script&gt;&amp;amp;')
    expect(svg).not.toContain('<script')

    // 89 mm and 127 mm are 3.504 and 5 inches: 701 by 1,000 dots, or 252.28 by 360 points.
    const png = read('a.png')
    expect(png.readUInt32BE(16)).toBe(701)
    expect(Math.abs(png.readUInt32BE(20) - 1000)).toBeLessThanOrEqual(2)
    expect(png.includes(sources[0].sha256)).toBe(true)
    const pdf = read('a.pdf').toString('latin1')
    expect(pdf).toMatch(/MediaBox \[0 0 252\.28\d* 360\]/)
    expect(pdf).toContain('/FontFile2')
    expect(pdf).toContain('provenance.json')
    expect(pdf).not.toContain('/Subtype /Image')
  })

  it('can give methods one flag for an option that they share', () => {
    const options = METHODS.flatMap((method) => Object.entries(optionsOf(method)))
    for (const [key, { kind }] of options) {
      const kinds = options.filter(([other]) => other === key).map(([, option]) => option.kind)
      expect(
        kinds.every((other) => (other === 'flag') === (kind === 'flag')),
        key,
      ).toBe(true)
    }
  })
})
