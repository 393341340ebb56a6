// A simulated station with no trend, which steps by 2 K in 2000-07 at 00 UTC and by 1 K at 12 UTC.
import { readFileSync } from 'node:fs'
import { beforeAll, expect, test } from 'vitest'
import { event, ID } from '../../library/igra-text'
import { expectClose } from '../../support/close'
import { numbers } from '../../support/csv'
import { sharedScratchFolder } from '../../support/scratch'
import { noise } from './model-support'
import { bench, monthly } from './regressor-bench'
import { A, importInto, means } from './support'

const { aloft, keep, library } = bench(sharedScratchFolder())
const station = (id, size, seed) =>
  means(id, [300, 250, 200, 150, 100], ({ decades }) => (decades >= 9.45 / 10 ? size : 0), {
    years: [1991, 2010],
    noise: 0.1,
    seed,
  })

beforeAll(async () => {
  await importInto(library, {
    'temp_00z-mly.txt': station(ID, 2, 1) + station(A, 2, 2),
    'temp_12z-mly.txt': station(ID, 1, 3),
    'history.txt': [
      event('1985 03 99 99 0', 'CHANGE SONDE MODEL', 'FIRST', 'SECOND'),
      event('1993 01 99 99 0', 'USING RADIAT. CORR.', 'NO RAD. CORRECTION', ''),
      event('1994 01 99 99 0', 'USING RADIAT. CORR.', 'NO RADIATION CORRECTION', ''),
      event('1995 99 99 99 0', 'CHANGE RADIAT. CORR.', 'NONE', 'V86'),
      event('1997 05 99 99 0', 'CHANGE GROUND EQUIP.', 'OLD', 'NEW'),
      event('2000 07 99 99 0', 'CHANGE SONDE MODEL', 'SECOND', 'THIRD'),
      event('2000 99 99 99 0', 'CHANGE SONDE MODEL', 'SECOND', 'THIRD (GENERIC)'),
      event('2001 02 99 99 0', 'CHANGE RADIAT. CORR.', 'V86', 'V93'),
      event('2004 01 99 99 0', 'USING SONDE MODEL', 'THIRD', ''),
      event('2006 02 99 99 0', 'USING SONDE MODEL', 'FOURTH', ''),
    ].join(''),
  })
  await keep(
    'model',
    'time,station,100 hPa (°C),50 hPa (°C)',
    monthly((m) => [ID, noise(1)(m) - 50, -50]),
  )
})

const steps = (...words) =>
  aloft('profile', ID, '--levels', '100', '--show', 'coefficients', '--steps', ...words)
const FOUND = ['1995-07', '2000-07', '2005-02']
const terms = ({ rows }) => rows.map(({ term }) => term)

test('the changes of sonde and radiation correction become steps', async () => {
  const { rows } = await steps('history')
  expect(terms({ rows })).toEqual(FOUND)
  expectClose(numbers(rows, 'coefficient'), [0, 2, 0], 0.1)
  expect(rows[0].warning).toContain('1995-07 for 1995-01 to 1995-12 and 2005-02 for 2004-02 to')
  expect(rows[0].warning).toContain('2001-02 by that of 2000-07')
})

test('a given month joins them, and stands for a change near it', async () => {
  expect(terms(await steps('history,1995-03,2008-01'))).toEqual([
    '1995-03',
    ...FOUND.slice(1),
    '2008-01',
  ])
})

test('a difference of hours, a layer and another dataset have the station’s history', async () => {
  expectClose(
    numbers((await steps('history', '--difference')).rows, 'coefficient'),
    [0, 1, 0],
    0.15,
  )
  expect(terms(await steps('history', '--dataset', 'model'))).toEqual(FOUND)
  const { rows } = await aloft('profile', ID, '--steps', 'history', '--show', 'layer-coefficients')
  const sizes = rows.filter(({ term, coefficient }) => term === '2000-07' && coefficient !== '')
  expectClose(numbers(sizes, 'coefficient'), [2], 0.1)
})

test.each([
  [[A], 'The library has no history of this station'],
  [[ID, '--from', '2006'], 'has no change of sonde model or radiation correction in 2006-01 to'],
  [[ID, A, '--group-mean'], 'A mean has no history of its own'],
  [['kept.csv'], 'The record is of no station whose history'],
])('the rows of %s say that there is no history', async (words, cause) => {
  const { rows } = await aloft('profile', ...words, '--levels', '100', '--steps', 'history')
  expect(rows[0].warning).toContain(cause)
})

test('a figure with no step fitted does not claim one', async () => {
  const path = `${library}.svg`
  await aloft(
    'profile',
    ID,
    '--from',
    '2006',
    '--allow-sparse',
    '--steps',
    'history',
    '--out',
    path,
  )
  const figure = readFileSync(path, 'utf8')
  expect(figure).toContain('no step fitted')
  expect(figure).not.toMatch(/With steps|without the steps|history’s changes/)
})

test('a suspected step that is fitted is no longer said to bias the trend', async () => {
  const warningWith = async (month) => (await steps(month)).rows[0].warning
  expect(await warningWith('2001-06')).toContain('the trends are biased')
  const answered = await warningWith('2000-10')
  expect(answered).not.toContain('biased')
  expect(answered).toContain('the model has a step within 6 months of it')
})
