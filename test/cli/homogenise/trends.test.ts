import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { beforeEach, expect, test, vi } from 'vitest'
import { scratchFolder } from '../../support/scratch'
import { DARK } from './known-steps'
import { A, B, stationBench } from './support'

vi.mock('@core/homogenise/homogenise', () => import('./known-steps'))

/** Per decade: an error of 0.1 in a step after three of six years, by least squares. */
const ERROR = (0.1 * 10 * 1.5 * 6) / 35
const ADJUSTED = ['--dataset', 'adjusted']
const FIT = ['--method', 'stl', '--allow-sparse']

let aloft
beforeEach(async () => {
  const bench = await stationBench()
  aloft = bench.aloft
  await bench.homogenise()
})

test('a profile ends with the term and the adjustments’ error, which a mean keeps', async () => {
  const { stdout, rows } = await aloft('profile', A, '--dataset', 'igra,adjusted', ...FIT)
  expect(stdout).toMatch(/^station,.*,dataset,term,adjustment_se\r?\n/)
  expect(rows[0]).toMatchObject({ dataset: 'igra', term: 'trend', adjustment_se: '' })
  expect(Number(rows[1].adjustment_se)).toBeCloseTo(ERROR, 6)
  const mean = await aloft('profile', A, B, '--group-mean', ...ADJUSTED, ...FIT)
  expect(Number(mean.rows[0].adjustment_se)).toBeCloseTo(ERROR, 6)
})

test('a comparison of methods has the profile’s interval, and says what was adjusted', async () => {
  const [{ ci_low, ci_high }] = (await aloft('profile', A, ...ADJUSTED, ...FIT)).rows
  const words = ['compare', A, '--level', '500', ...ADJUSTED, ...FIT]
  expect((await aloft(...words)).rows).toMatchObject([{ ci_low, ci_high }])
  const path = join(scratchFolder(), 'slopes.json')
  await aloft(...words, '--out', path)
  const { methods } = JSON.parse(readFileSync(path, 'utf8')).provenance
  expect(methods).toMatch(/1 break .*2000-01.*Intervals include/)
})

test.each(['--level', '--levels'])('a series by %s ends with its adjustment', async (flag) => {
  const words = ['series', A, flag, '500', '--from', '1999-12', '--to', '2000-01']
  const { stdout, rows } = await aloft(...words, ...ADJUSTED)
  expect(stdout).toMatch(/^time,.*,adjustment\r?\n/)
  expect(rows.map(({ adjustment }) => Number(adjustment))).toEqual([DARK, 0])
  expect((await aloft(...words)).stdout).not.toContain('adjustment')
})

test('an adjusted figure says so, and NetCDF still does when it is read back', async () => {
  const folder = scratchFolder()
  const [figure, values, read] = ['a.svg', 'a.nc', 'a.json'].map((name) => join(folder, name))
  await aloft('series', A, '--level', '500', ...ADJUSTED, '--out', figure, '--out', values)
  const drawn = readFileSync(figure, 'utf8')
  expect(drawn).toMatch(/Adjusted temperature[^]*Adjustment \(K\)/)
  expect(drawn).not.toMatch(/not homogenised/i)
  await aloft('series', values, '--out', read)
  expect(JSON.parse(readFileSync(read, 'utf8')).provenance.methods).toContain('had been adjusted')
})

test('a diagnostic with a band says that it leaves out the adjustments’ error', async () => {
  const warns = async (show, ...words) => {
    const { status, stderr } = await aloft(
      'compare',
      A,
      '--level',
      '500',
      '--method',
      'bayes',
      '--show',
      show,
      ...words,
    )
    expect(status, stderr).toBe(0)
    return stderr.includes('leave out the error of the adjustments')
  }
  expect(await warns('forecast', ...ADJUSTED)).toBe(true)
  expect(await warns('forecast')).toBe(false)
  expect(await warns('distribution', ...ADJUSTED)).toBe(false)
})
