import { expect, test } from 'vitest'
import { formatMonth } from '@core/series/month'
import { chanceInterval } from '@core/simulation/few-runs'
import { range } from '../library/igra-text'
import { workplace } from './library/support'

const simulate = (aloft, words) => aloft('simulate', ...words.split(' '), '--workers', '1')

test('the period advised for a record is in its own years, and works', async () => {
  const { aloft, write } = workplace()
  // Nothing is observed before 1987.
  const lines = range(12 * 1981, 12 * 2020 + 11).map((month) => {
    const lost = month < 12 * 1987
    return `${formatMonth(month)},${lost ? '' : Math.sin(month * month).toFixed(2)}\n`
  })
  const study = `custom ${write('own.csv', `time,value\n${lines.join('')}`)} --runs 2 --methods stl`
  const refused = await simulate(aloft, `${study} --from 1981-01`)
  expect(refused.stderr).toContain('The period 1987-01 to 2020-12 would work')
  expect((await simulate(aloft, `${study} --from 1987-01`)).status).toBe(0)
})

test('a made-up record has no years, so none are advised', async () => {
  const { stderr } = await simulate(workplace().aloft, 'custom --share 0.6 --gaps block')
  expect(stderr).toContain('Give more --months or a lower --share')
  expect(stderr).not.toMatch(/\d{4}-\d\d/)
})

test.each([
  'custom --trend 5 --methods stl',
  'coverage --methods stl',
  'seasonal-bias --methods stl --shares 0.1',
  'loess-stl --shares 0.1 --configurations 1',
])('one run of %s states no share', async (study) => {
  const { stderr, status } = await simulate(workplace().aloft, `${study} --runs 1`)
  const finding = stderr.split('\n').find((line) => line.startsWith('Too few runs to say'))
  expect([status, finding]).toEqual([0, expect.not.stringContaining('%')])
  expect(stderr).toContain('Every row rests on fewer than 30 runs')
})

test('a verdict that more runs could change says so', async () => {
  const findingFor = async (trend) =>
    (await simulate(workplace().aloft, `custom --trend ${trend} --methods stl --runs 30`)).stderr
  expect(await findingFor(0.13)).toContain('more could change the answer')
  expect(await findingFor(5)).toMatch(/Yes: .* in 100% of the runs\. The smallest/)
})

test('a share’s interval is Wilson’s', () => {
  // scipy: binomtest(81, 263).proportion_ci(method="wilson")
  const [low, high] = chanceInterval(81 / 263, 263)
  expect([low.toFixed(4), high.toFixed(4)]).toEqual(['0.2553', '0.3662'])
})
