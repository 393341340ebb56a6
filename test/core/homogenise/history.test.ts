import { expect, test } from 'vitest'
import { changesIn } from '@core/homogenise/history'
import { formatMonth } from '@core/series/month'

function spans(lines, variable = 'temperature') {
  const events = lines.map(([date, event, before = '', after = '']) => {
    const [year, month = null, day = null] = date.match(/\d+/g).map(Number)
    return { year, month, day, dateUncertain: date.endsWith('?'), event, before, after }
  })
  return changesIn(events, variable).map(
    ({ from, to }) => `${formatMonth(from)} ${formatMonth(to)}`,
  )
}

test.each([
  ['1990-03', '1990-03 1990-03'],
  ['1990-12-20', '1991-01 1991-01'],
  ['1990', '1990-01 1990-12'],
  ['1990-03?', '1989-09 1990-09'],
])('a change dated %s began within %s', (date, span) => {
  expect(spans([[date, 'CHANGE SONDE MODEL']])).toEqual([span])
})

test('only what can change the variable counts, and each change once', () => {
  const events = [
    ['1980-01', 'CHANGE ID NUMBER'],
    ['1981-01', 'USING RADIAT. CORR.'],
    ['1982-01', 'CHANGE RH SENSOR'],
    ['1983-01', 'CHANGE WIND EQUIP.'],
    ['1984', 'CHANGE SONDE MODEL'],
    ['1984-05', 'CHANGE SONDE MODEL'],
    ['1984-05', 'CHANGE RADIAT. CORR'],
  ]
  const years = (variable) => spans(events, variable).map((span) => span.slice(0, 4))
  expect(spans(events)).toEqual(['1984-05 1984-05'])
  expect(years('relative-humidity')).toEqual(['1982', '1984'])
  expect(years('u-wind')).toEqual(['1983', '1984'])
})

test('reports of two sondes in use put a change between them', () => {
  const using = (date, model) => [date, 'USING SONDE MODEL', model]
  const reports = [
    using('1985-01', 'MAKER A1'),
    using('1985-06', 'MAKER (Generic)'),
    using('1986-01', 'MAKER A1 UNSPECIFIED'),
    using('1987-04', 'MAKER B2'),
    ['1990-01', 'CHANGE SONDE MODEL', 'MAKER B2', 'MAKER C3'],
    using('1991-01', 'MAKER C3'),
    using('2005-01', 'MAKER D4'),
  ]
  expect(spans(reports)).toEqual(['1986-02 1987-04', '1990-01 1990-01'])
})
