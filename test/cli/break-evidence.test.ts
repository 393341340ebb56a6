import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeAll, expect, test } from 'vitest'
import { seededRandom } from '@core/random'
import { formatMonth, toMonth } from '@core/series/month'
import { mean } from '@core/statistics'
import { wordsOf } from '../support/aloft'
import { parseCsv } from '../support/csv'
import { aloftInProcess, mustRun } from '../support/in-process'
import { sharedScratchFolder } from '../support/scratch'

const folder = sharedScratchFolder()
const library = join(folder, 'library.sqlite')
const run = (command, ...more) => mustRun(library, ...wordsOf(`aloft ${command}`), ...more)

/** Five sites with one weather, 1981 to 2000. Ash rises by 2 K in 1991, and Birch falls by 4 K in 1986. */
beforeAll(async () => {
  const random = seededRandom(3)
  const steps = { Ash: [1991, 2], Birch: [1986, -4], Cedar: [], Elm: [], Fir: [] }
  let text = 'time,station,temperature (K)\n'
  for (let month = toMonth(1981, 1); month < toMonth(2001, 1); month++) {
    const weather = 250 + 2 * random.normal()
    for (const [site, [year, size]] of Object.entries(steps)) {
      const step = year && month >= toMonth(year, 1) ? size : 0
      text += `${formatMonth(month)},${site},${(weather + step + 0.2 * random.normal()).toFixed(2)}\n`
    }
  }
  writeFileSync(join(folder, 'wood.csv'), text)
  await run('import --name wood', join(folder, 'wood.csv'))
  await run('homogenise Ash --dataset wood --workers 1')
})

/** The mean of the five years from `year`, less that of the five before. */
function stepAt(rows, column, year) {
  const level = (from) =>
    mean(
      rows
        .filter(({ time }) => time >= `${from}-01` && time < `${from + 5}-01`)
        .map((row) => Number(row[column])),
    )
  return level(year) - level(year - 5)
}

// A mean of 60 months has an error of about 0.03 K. Unadjusted, Birch would put 1 K into 1986.
test('a station that was homogenised alone shows its own break, and not its neighbour’s', async () => {
  const rows = parseCsv((await run('homogenise --open adjusted --evidence Ash')).stdout)
  expect(Math.abs(stepAt(rows, 'raw', 1991) - 2)).toBeLessThan(0.2)
  expect(Math.abs(stepAt(rows, 'raw', 1986))).toBeLessThan(0.2)
  expect(Math.abs(stepAt(rows, 'adjusted', 1991))).toBeLessThan(0.2)
})

test('the trends before and after differ by the step’s own slope', async () => {
  const rows = parseCsv((await run('homogenise --open adjusted --show trends')).stdout)
  expect(rows.map(({ dataset }) => dataset)).toEqual(['wood', 'adjusted'])
  // A step of s halfway through a period T has a least-squares slope of 1.5 s / T.
  const [raw, adjusted] = rows.map((row) => Number(row.trend_per_decade))
  expect(Math.abs(raw - adjusted - 1.5)).toBeLessThan(0.15)
})

test('the recorded command of edited evidence repeats it', async () => {
  const edited =
    'homogenise wood --name edited --reject Ash:1991-01 --evidence Ash --json --workers 1'
  const { rows, provenance } = JSON.parse((await run(edited)).stdout)
  expect(stepAt(rows, 'adjusted', 1991)).toBeGreaterThan(1.5)
  const again = await mustRun(
    library,
    ...wordsOf(provenance.command),
    '--replace',
    '--json',
    '--workers',
    '1',
  )
  expect(JSON.parse(again.stdout).rows).toEqual(rows)
})

test('an hour that was not searched is refused', async () => {
  const words = wordsOf('aloft homogenise --open adjusted --evidence Ash --hour 12')
  const { status, stderr } = await aloftInProcess(library)(...words)
  expect(status).toBe(1)
  expect(stderr).toContain('and not at 12 UTC. Leave out --hour.')
})
