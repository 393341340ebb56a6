import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { formatMonth } from '@core/series/month'
import { simulatedPool } from '@core/simulation/built-in'
import { aloftOn, wordsOf } from '../support/aloft'
import { aloftInProcess } from '../support/in-process'
import { scratchFolder } from '../support/scratch'
import { lacksSharedData, sharedData } from '../support/shared-data'

function workspace(commandLineOn = aloftInProcess) {
  const folder = scratchFolder()
  const library = join(folder, 'library.sqlite')
  const aloft = commandLineOn(library, { cwd: folder })
  return { folder, library, simulate: (words) => aloft('simulate', ...words.split(' ')), aloft }
}

test('one worker, two workers and merged shards print the same bytes', async () => {
  const { simulate, library, aloft } = workspace(aloftOn)
  const study = 'loess-stl --runs 23 --seed 7 --shares 0.1,0.5'
  for (const part of [1, 2])
    await simulate(`${study} --workers 1 --shard ${part}/2 --out ${part}.json`)
  expect(existsSync(library)).toBe(false)

  const one = await simulate(`${study} --workers 1`)
  expect(one.stdout).toMatch(
    /^configuration,missing,runs,failed,trend_error_mean,trend_error_q95,trend_error_max,slope_error_mean,slope_error_max,bound,bound_violations,/,
  )
  expect(one.rows.map(({ runs }) => runs)).toEqual(Array(8).fill('23'))
  expect(one.stderr).toContain('built-in simulated complete series')
  expect((await simulate(`${study} --workers 2`)).stdout).toBe(one.stdout)
  expect((await simulate('merge 2.json 1.json')).stdout).toBe(one.stdout)

  const [{ name }, ...others] = (await simulate('list')).rows
  expect(others).toEqual([])
  const { provenance } = JSON.parse((await simulate(`open ${name} --json`)).stdout)
  expect((await aloft(...wordsOf(provenance.command))).stdout).toBe(one.stdout)
  await simulate(`remove ${name}`)
  expect((await simulate(`open ${name}`)).status).toBe(1)
})

test('linear filling and a reach of one month lose what Eckner (2012) reports in Table 1', async () => {
  const { simulate } = workspace()
  const { rows } = await simulate(
    'seasonal-bias --methods linear-stl,eckner --shares 0.3,0.8 --runs 20 --workers 1',
  )
  const paper = [10.0, 68.5, 0, 0, 8.4, 23.4]
  const margins = [3, 3, 3, 3, 5, 5]
  expect(rows.map(({ reach }) => reach)).toEqual(['', '', '', '', '1', '1'])
  rows.forEach((row, at) =>
    expect(Math.abs(row.loss_percent - paper[at])).toBeLessThan(margins[at]),
  )
})

test('a record’s own gaps and noise answer in a sentence', async () => {
  const { simulate, folder } = workspace()
  const { times, values } = simulatedPool()[9]
  const lines = Array.from(
    times.slice(3, 183),
    (time, row) => `${formatMonth(time)},${row % 10 === 5 ? '' : values[row + 3]}`,
  )
  writeFileSync(join(folder, 'own.csv'), ['time,value', ...lines].join('\n'))
  const { stderr, rows } = await simulate('custom own.csv --runs 40 --methods auto --workers 1')
  expect(stderr).toMatch(/No: with 180 months, 18 of them missing \(its own gaps\)/)
  // The record was simulated with noise of 2 K.
  expect(Number(rows[0].noise)).toBeCloseTo(2, 0)
})

test.each([
  ['loess-stl --shard 3/2', 2, '--shard must be I/N'],
  ['loess-stl --show nothing', 2, '--show must be one of'],
  ['loess-stl --out nowhere/a.csv', 1, 'Cannot write'],
  ['custom --level 500', 2, '--level describes a record'],
])('%s is refused before any run', async (words, status, message) => {
  const refusal = await workspace().simulate(words)
  expect(refusal).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(message) })
})

test.skipIf(lacksSharedData)('real gaps on real series give the figures from R', async () => {
  const { rows } = await workspace().aloft(
    ...'simulate real-gaps --seed 1 --methods loess-stl,linear-stl --workers 1 --pool'.split(' '),
    sharedData('series/reader-surface-complete.csv'),
    '--patterns',
    sharedData('gaps/antarctic-soundings-per-month.csv'),
  )
  const worst = rows.map((row) => [row.runs, Number(row.trend_error_max).toFixed(1)])
  expect(worst).toEqual([
    ['190', '88.0'],
    ['190', '56.8'],
  ])
})

test.skipIf(lacksSharedData)('the loess-STL study agrees with the same study in R', async () => {
  const { rows } = await workspace().aloft(
    ...'simulate loess-stl --runs 500 --shares 0.25 --configurations 1,2 --workers 1 --pool'.split(
      ' ',
    ),
    sharedData('series/reader-surface-complete.csv'),
  )
  // Means and standard errors of 500 runs of test/core/simulation/loess-stl-study.R. Ours are as uncertain.
  const fromR = {
    trend_error_mean: [
      [0.1134, 0.0026],
      [0.0911, 0.002],
    ],
    slope_error_mean: [
      [3.4e-4, 1.3e-5],
      [3.24e-4, 1.1e-5],
    ],
    bound: [
      [19.18, 0.34],
      [16.33, 0.25],
    ],
  }
  for (const [column, expected] of Object.entries(fromR)) {
    expected.forEach(([mean, error], at) =>
      expect(Math.abs(rows[at][column] - mean)).toBeLessThan(3 * Math.SQRT2 * error),
    )
  }
})
