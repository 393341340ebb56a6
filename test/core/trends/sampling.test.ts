import { expect, it } from 'vitest'
import { localSolarTime, samplingWarnings } from '@core/trends/sampling'
import { sentences } from '../../support/messages'

const months = (countAt) => Array.from({ length: 360 }, (_, row) => countAt(row))
const warningsFor = (changes) =>
  sentences(
    samplingWarnings({
      variable: 'temperature',
      level: 500,
      elevation: 10,
      soundings: months(() => 30),
      launches: months(() => 30),
      ...changes,
    }),
  )

it('warns when the share of soundings that reach a level changes, not their number', () => {
  const rising = months((row) => (row < 120 ? 15 : 30))
  expect(warningsFor({ soundings: rising })).toEqual([
    expect.stringMatching(/50% early.*100% late/),
  ])
  expect(warningsFor({ soundings: rising, launches: rising })).toEqual([])
  expect(warningsFor({ soundings: months((row) => (row % 12 < 6 ? 5 : 30)) })).toEqual([])
})

it('warns near the ground', () => {
  expect(warningsFor({ level: 1000 })[0]).toMatch(/ground/)
  expect(warningsFor({ level: 925 })).toEqual([])
  expect(warningsFor({ level: 700, elevation: 2835 })[0]).toMatch(/ground/)
})

it('warns of humidity above 300 hPa', () => {
  expect(warningsFor({ variable: 'relative-humidity', level: 250 })[0]).toMatch(/instrument/)
  expect(warningsFor({ variable: 'relative-humidity', level: 300 })).toEqual([])
})

it('gives the local solar time, four minutes to a degree', () => {
  expect(localSolarTime(0, { latitude: 39, longitude: -77.5 })).toBe('18:50')
  expect(localSolarTime(23, { latitude: -70, longitude: 30 })).toBe('01:00')
  expect(localSolarTime(0, { latitude: -90, longitude: 0 })).toBeNull()
})
