// The simulated record is 2 times one index three months before, less another, and faint noise.
import { beforeAll, describe, expect, test } from 'vitest'
import { range } from '../../library/igra-text'
import { wordsOf } from '../../support/aloft'
import { expectClose } from '../../support/close'
import { numbers } from '../../support/csv'
import { scratchFolder, sharedScratchFolder } from '../../support/scratch'
import { noise } from './model-support'
import { bench, monthly, MONTHS } from './regressor-bench'

const [one, two, three, faint] = [1, 2, 3, 4].map(noise)
const record = monthly((month) => 2 * one(month - 3) - two(month) + 1e-4 * faint(month))
const { aloft, json, keep, write } = bench(sharedScratchFolder())
const profile = (...words) => aloft('profile', 'hut', ...words)
const fit = (regress) => profile('--regress', regress, '--show', 'coefficients')

beforeAll(async () => {
  await keep('hut', 'time,value', record)
  for (const name of ['one', 'Niño 3, raw', 'a@b', 'run:2'])
    await keep(name, 'time,value', monthly(one))
  await keep('two', 'time,value', monthly(two))
  const winds = ['North', 'South, far'].flatMap((site, i) =>
    monthly((month) => [`"${site}"`, three(month), i ? two(month) : one(month)]),
  )
  write('winds.csv', 'time,station,50 hPa,30 hPa', winds)
  await keep('winds', 'time,station,50 hPa,30 hPa', winds)
  for (const name of ['pred.csv', 'a@b:c\\d,e.csv'])
    write(
      name,
      'time,first,second',
      monthly((month) => [one(month), two(month)]),
    )
  write('other.csv', 'time,first', monthly(two))
  write('two', 'time,value', monthly(three))
})

describe('a regressor', () => {
  test.each([
    ['one:3,two', ['one', 'two']],
    ['Niño 3, raw:3,two', ['Niño 3, raw', 'two']],
    ['a@b:3,two', ['a@b', 'two']],
    ['run:2:3,two', ['run:2', 'two']],
    ['winds@North@30:3,winds@South, far@30', ['winds@North@30', 'winds@South, far@30']],
    ['winds.csv@North@30:3,two', ['winds@North@30', 'two']],
    ['pred.csv@first:best,pred.csv@second', ['first', 'second']],
    ['pred.csv:3,other.csv', ['pred', 'other']],
    ['pred.csv@first:3,other.csv@first', ['pred@first', 'other@first']],
    ['a@b:c\\d,e.csv@first:3,two', ['first', 'two']],
  ])('is found by %s', async (regress, terms) => {
    const { rows } = await fit(regress)
    expect(rows.map(({ term, lag }) => [term, lag])).toEqual([
      [terms[0], '3'],
      [terms[1], '0'],
    ])
    expectClose(numbers(rows, 'coefficient'), [2, -1], 1e-4)
  })

  test('is found again by the recorded command', async () => {
    const regress = 'a@b:c\\d,e.csv@second,Niño 3, raw:3,winds@North@50'
    const { command } = await json('profile', 'hut', '--regress', regress)
    const again = await aloft(...wordsOf(command.replaceAll("'", '"')))
    expect(again.rows).toEqual((await profile('--regress', regress)).rows)
  })

  test('may end as a lag does', async () => {
    expect((await fit('run:2')).rows).toMatchObject([{ term: 'run:2', lag: '0' }])
  })

  test.each([
    ['winds', /North and South, far, and the levels 50 and 30\. Write it as "winds@North@50"/],
    ['winds@30', /names no single one/],
    ['winds.csv@North@40', /levels 50 and 30/],
    ['one@30', /is one series/],
    ['on', /no series or dataset "on".* It has .*"one"/],
    ['oni', /aloft download --published oni\./],
    ['pred.csv@third', /the columns are "time", "first", "second"/],
    ['absent.csv@first', /Cannot read absent\.csv: there is no such file/],
    ['one:3,one:0-6', /twice at lag 3/],
    ['pred.csv,./pred.csv@first', /twice at lag 0/],
  ])('%s is refused', async (regress, cause) => {
    const { status, stderr } = await fit(regress)
    expect(status).not.toBe(0)
    expect(stderr).toMatch(cause)
  })

  test('with no dates is refused', async () => {
    await keep(
      'plain',
      'depth,value',
      range(1, 30).map((i) => [i / 7, one(MONTHS[i])]),
      '--time-kind',
      'number',
    )
    expect((await fit('plain')).stderr).toMatch(/"plain" has no dates/)
  })

  test('brings its warnings to every row, with a remedy for a regressor', async () => {
    const { rows, stderr } = await profile('--regress', 'pred.csv', '--season', 'all,JJA')
    const said =
      'Regressor "pred": The values are from "first". To read another ("second"), give the regressor as "pred.csv@COLUMN".'
    expect(rows).toHaveLength(2)
    for (const text of [stderr, ...rows.map(({ warning }) => warning)]) expect(text).toContain(said)
  })

  test('of days is averaged by month, and says so', async () => {
    const days = monthly(two).flatMap(([time, value]) =>
      range(1, 4).map((week) => [`${time}-${String(7 * week).padStart(2, '0')}`, value + week]),
    )
    write('days.csv', 'date,value', days)
    const { rows } = await fit('one:3,days.csv')
    expectClose(numbers(rows, 'coefficient'), [2, -1], 1e-4)
    expect(rows[1].warning).toContain('Regressor "days": Its values were averaged by month')
  })

  test('of years gives a yearly record the plain regression', async () => {
    const yearly = (valueAt) => range(1986, 2020).map((year) => [year, valueAt(12 * year)])
    write('x.csv', 'year,value', yearly(one))
    write(
      'y.csv',
      'year,value',
      yearly((month) => 3 * one(month) + month / 120 + 1e-7 * faint(month)),
    )
    const words = ['profile', 'y.csv', '--regress', 'x.csv:seasonal', '--show', 'coefficients']
    const { rows, stderr } = await aloft(...words)
    expectClose(numbers(rows, 'coefficient'), [3], 1e-6)
    expect(rows[0]).toMatchObject({ months_observed: '35' })
    expect(rows[0].warning).toContain('Its values are yearly')
    expect(stderr).toContain('":seasonal" in --regress has no effect: the values are yearly')
  })
})

describe('under a model', () => {
  test('options with no effect are named, and stay out of the command', async () => {
    const { command, stderr } = await json(
      ...['profile', 'hut', '--regress', 'two:seasonal', '--season', 'JJA', '--robust'],
      ...['--method', 'x11', '--trend-window', '21', '--fill-from', 'one'],
    )
    for (const flag of ['--method', '--trend-window', '--fill-from', '":seasonal" in --regress'])
      expect(stderr).toContain(`${flag} has no effect`)
    expect(command).toBe(
      'aloft profile hut --from 1991-01 --to 2010-12 --regress two --season JJA --robust',
    )
  })

  test('a hinge is refused where the topic has none', async () => {
    const { stderr } = await profile('--hinge', '2000-01', '--show', 'triangle')
    expect(stderr).toContain('--hinge does not apply to --show triangle. Leave it out')
  })
})

describe('a saved analysis', () => {
  async function saved() {
    const own = bench(scratchFolder())
    await own.keep('hut', 'time,value', record)
    const keepIndex = (valueAt, months = MONTHS, ...flags) =>
      own.keep(
        'index',
        'time,50 hPa,30 hPa',
        monthly((m) => [two(m), valueAt(m)], months),
        ...flags,
      )
    await keepIndex(one)
    const model = ['--regress', 'index@30:3', '--hinge', '2000-01', '--exclude', '2002']
    const { rows } = await own.aloft('profile', 'hut', ...model, '--save', 'mine')
    const open = (...words) => own.aloft('profile', '--open', 'mine', ...words)
    return { ...own, rows, open, keepIndex }
  }

  test('keeps its model, shows other topics and follows a new name', async () => {
    const { aloft, rows, open } = await saved()
    const again = await open()
    expect(again.rows).toEqual(rows)
    expect(again.stderr).not.toContain('changed')
    expect((await open('--show', 'anomalies')).stderr).toContain('--hinge has no effect')

    await aloft('library', 'rename', 'index', 'wind')
    const renamed = await open('--show', 'coefficients')
    expect(renamed.rows).toMatchObject([{ term: 'wind@30', lag: '3' }])
    expect(renamed.stderr).not.toContain('changed')

    await aloft('library', 'remove', 'dataset', 'wind', '--yes')
    expect((await open()).stderr).toContain('no series or dataset "wind@30"')
  })

  test('tells a changed regressor from one that has only grown', async () => {
    const { open, keepIndex } = await saved()
    await keepIndex(one, [...MONTHS, 12 * 2011], '--replace')
    expect((await open()).stderr).toMatch(/files of the regressor "index@30".*but not the monthly/)
    await keepIndex(three, MONTHS, '--replace')
    expect((await open()).stderr).toContain('data of the regressor "index@30" have changed')
  })

  test('cannot regress on a file', async () => {
    const { stderr } = await profile('--regress', 'other.csv', '--save', 'mine')
    expect(stderr).toContain('Import the file first')
  })
})
