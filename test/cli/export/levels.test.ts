import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { wordsOf } from '../../support/aloft'
import { ID, stationsForAll } from './support'

const { aloft, folder } = stationsForAll()
const header = ({ stdout }) => stdout.split('\n')[0]

test('all levels make one long table, with the values of each level alone', async () => {
  const all = await aloft('series', ID, '--levels', 'all', '--hour', '12')
  expect(header(all)).toBe('time,pressure_hpa,value,soundings,variable,unit,station,hour')
  expect(all.rows).toHaveLength(144 * 4)
  for (const level of ['surface', '850', '500', '100']) {
    const alone = await aloft('series', ID, '--level', level, '--hour', '12')
    expect(all.rows.filter((row) => row.pressure_hpa === level)).toMatchObject(alone.rows)
  }
  expect(all.stdout).toContain(`\n2000-07,100,,3,temperature,°C,${ID},12\n`)
})

test('a list of one level keeps the columns of one series first', async () => {
  const [listed, alone] = [
    await aloft('series', ID, '--levels', '500'),
    await aloft('series', ID, '--level', '500'),
  ]
  expect(header(alone)).toBe('time,value,soundings')
  expect(header(listed)).toBe('time,value,soundings,pressure_hpa,variable,unit,station,hour')
  expect(listed.rows).toMatchObject(alone.rows)
})

test('the recorded command repeats the table, and a level’s warnings name it', async () => {
  const words = ['--levels', '100,600', '--min-soundings', '2', '--from', '2001', '--json']
  const first = JSON.parse((await aloft('series', ID, ...words)).stdout)
  const again = JSON.parse((await aloft(...wordsOf(first.provenance.command), '--json')).stdout)
  expect(again.rows).toEqual(first.rows)
  expect(first.rows[0]).toMatchObject({ time: '2001-01', pressureHpa: 600 })
  expect(first.warnings).toContainEqual('600 hPa: There are no values in this selection.')
  expect(first.provenance.methods).toContain('at least 2 soundings')
})

test('a table with no levels has an empty pressure, and a row for a year that it leaves out', async () => {
  writeFileSync(join(folder, 'yearly.csv'), 'year,value\n1990,1.5\n1991,2\n1993,4\n')
  const { rows } = await aloft('series', 'yearly.csv', '--levels', 'all')
  expect(rows[2]).toMatchObject({ time: '1992', value: '' })
  expect(rows[3]).toMatchObject({ time: '1993', pressure_hpa: '', value: '4', variable: '' })
})

test.each([
  ['850,500', '850 hPa (°C)'],
  ['surface,850,700,600,500,300,100', 'Temperature (°C)'],
])('the figure of %s has its unit', async (levels, label) => {
  expect((await aloft('series', ID, '--levels', levels, '--out', 'levels.svg')).status).toBe(0)
  const svg = readFileSync(join(folder, 'levels.svg'), 'utf8')
  expect(svg).toContain(label)
  expect(svg).not.toMatch(/NaN|undefined/)
})

test('levels that are not levels are refused', async () => {
  expect((await aloft('series', ID, '--levels', 'most')).status).toBe(2)
  expect((await aloft('series', ID, '--levels', 'all', '--level', '500')).status).toBe(2)
})
