import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { previewTableAt } from '@main/import/import-table'
import { parseCsv } from '../../support/csv'
import { anomalyAt, INDICES, ratpacText, ratpacZip } from '../../support/published-text'
import { lacksSharedData, sharedData } from '../../support/shared-data'
import { workplace } from '../library/support'

const valuesOf = ({ rows }) => rows.map(({ value }) => Number(value))
const previewOf = (folder, name) =>
  previewTableAt(join(folder, name), {}, new AbortController().signal)

describe('RATPAC-A', () => {
  test('it is read from its zip, in the library and straight from the file', async () => {
    const { aloft, write } = workplace()
    const zip = write('RATPAC-A-annual-levels.txt.zip', ratpacZip())
    expect((await aloft('import', zip)).rows[0].summary).toMatch(/dataset "ratpac".*NOAA NCEI/)
    const expected = Array.from({ length: 20 }, (_, i) => anomalyAt(6, 3, 1990 + i))
    for (const source of ['ratpac', zip, write('renamed.txt', ratpacText())]) {
      const series = await aloft('series', source, '--station', 'tropics20', '--level', '500')
      expect(valuesOf(series)).toEqual(expected)
    }
    const { stdout } = await aloft(
      'profile',
      'ratpac',
      '--station',
      'globe',
      '--levels',
      '500',
      '--json',
    )
    expect(stdout).toMatch(/Free et al\. 2005.*adjusted for changes of instrument/)
  })

  test('the lines of one region are still a plain table', async () => {
    const { aloft, write } = workplace()
    const series = await aloft('series', write('levels.txt', ratpacText()), '--data-lines', '47-66')
    expect(valuesOf(series).slice(0, 2)).toEqual([anomalyAt(2, 0, 1990), anomalyAt(2, 0, 1991)])
  })

  test('the preview shows its regions and levels', async () => {
    const { folder, write } = workplace()
    const { suggestedName, dataset } = await previewOf(folder, write('levels.txt', ratpacText()))
    const { sites, levels } = dataset.outline
    expect([suggestedName, sites.length, levels.length]).toEqual(['ratpac', 7, 13])
  })

  test('a cut file leaves the library empty', async () => {
    const { aloft, write } = workplace()
    const cut = await aloft('import', write('r.zip', ratpacZip(ratpacText().slice(0, -40))))
    expect([cut.status, cut.stderr]).toEqual([1, expect.stringMatching(/line 154: The row has 7/)])
    expect((await aloft('library')).rows).toEqual([])
  })

  test.skipIf(lacksSharedData)(
    'the real globe has its least-squares slopes from 1979',
    async () => {
      const { aloft, write } = workplace()
      const text = (name) => readFileSync(sharedData(`ratpac/${name}`), 'utf8')
      const globe = text('ratpac-a-globe.csv')
        .trim()
        .split('\n')
        .slice(1)
        .map((line) => line.split(',').map(Number))
      const reversed = globe.map(([year, ...values]) => [year, ...values.map((value) => -value)])
      await aloft(
        'import',
        write('r.zip', ratpacZip(ratpacText((region) => (region === 2 ? globe : reversed)))),
      )
      const { rows } = await aloft('profile', 'ratpac', '--station', 'globe', '--from', '1979')
      const expected = parseCsv(text('profile.expected.csv'))
      expect(rows.map((row) => row.pressure_hpa)).toEqual(expected.map((row) => row.pressure_hpa))
      expected.forEach(({ least_squares_per_decade_1979_2025: slope }, i) =>
        expect(Math.abs(rows[i].trend_per_decade - slope)).toBeLessThan(0.02),
      )
    },
  )
})

describe('indices', () => {
  test('each gets its unit and credit, and keeps the numbers of its file', async () => {
    const { aloft, write } = workplace()
    const all = Object.entries(INDICES)
    const { rows } = await aloft(
      'import',
      ...all.map(([, { file, text }]) => write(file, text(30))),
    )
    expect(rows.map(({ summary }) => / Data: /.test(summary))).toEqual(all.map(() => true))
    const held = (await aloft('library')).rows
    for (const [name, { unit, file }] of all) {
      expect(held.find((row) => row.name === file.replace(/\.txt$/, ''))).toMatchObject({
        ...{ from: '2000-01', to: '2002-06' },
        // On import its outlying -9.99 is taken for a code, with a warning, as in any table.
        values: name === 'qbo30' ? '29' : '30',
        unit: name === 'solar' ? '0.1 sfu' : unit,
      })
    }
    expect(valuesOf(await aloft('series', 'solar.data')).slice(8, 11)).toEqual([998, 999, 1000])
  })

  test('a renamed file is known by its content, and is cited under any name', async () => {
    const { aloft, write, folder } = workplace()
    const file = write('flux.txt', INDICES.solar.text(150))
    expect(await previewOf(folder, file)).toMatchObject({
      suggestedName: 'solar',
      reading: { unit: '0.1 sfu' },
    })
    await aloft('import', file, '--name', 'sun')
    for (const source of ['sun', file]) {
      expect((await aloft('profile', source, '--json')).stdout).toContain('(Tapping 2013)')
    }
  })

  test('other numbers under a published name get no credit or unit', async () => {
    const { aloft, write } = workplace()
    const [{ summary }] = (await aloft('import', write('solar.data', INDICES.sam.text(30)))).rows
    expect(summary).toMatch(/"solar.data".*2002-06\.$/)
  })

  test('of CPC’s table, only the anomalies are the Oceanic Niño Index', async () => {
    const { aloft, write } = workplace()
    const seasons = 'DJF JFM FMA MAM AMJ MJJ JJA JAS ASO SON OND NDJ'.split(' ')
    const rows = [2000, 2001].flatMap((year) =>
      seasons.map((name, i) => `${name} ${year} 26.${i}1 0.${i}2`),
    )
    const file = write('oni.ascii.txt', [' SEAS  YR   TOTAL   ANOM', ...rows].join('\n'))
    const total = await aloft('import', file)
    expect(total.stderr).toContain('For the Oceanic Niño Index, give --value-column ANOM')
    expect(total.rows[0].summary).toContain('"oni.ascii"')
    expect((await aloft('import', file, '--value-column', 'ANOM')).rows[0].summary).toContain(
      'Data: NOAA',
    )
  })
})
