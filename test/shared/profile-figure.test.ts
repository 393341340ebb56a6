import { expect, test } from 'vitest'
import { drawProfiles } from '@shared/figures/profile/profiles'
import { printStyle } from '@shared/figures/style'

const curve = (name, values) => ({
  name,
  method: 'auto',
  points: [850, 700, 500, 300, 200].map((place, index) => {
    const value = values[index]
    return { place, value, low: value && value - 0.1, high: value && value + 0.1, text: '' }
  }),
})
const draw = (...panels) =>
  drawProfiles(
    printStyle(400, 450),
    panels.map((curves) => ({ title: 'Station', curves })),
    'Trend (K per decade)',
  )

test('the line runs through the markers and breaks at a level with no trend', () => {
  const { series, yAxis } = draw([curve('', [0.2, 0.3, null, -0.2, -0.9])])
  const [, line, bars, markers] = series.map(({ data }) => data)
  expect(yAxis[0]).toMatchObject({ type: 'log', inverse: true, name: 'Pressure (hPa)' })
  expect(markers).toEqual([
    [0.2, 850],
    [0.3, 700],
    [-0.2, 300],
    [-0.9, 200],
  ])
  expect(bars.slice(0, 2)).toEqual([
    [0.1, 850],
    [0.2 + 0.1, 850],
  ])
  for (const marker of markers)
    expect(line).toContainEqual(marker.map((value) => expect.closeTo(value, 9)))
  expect(line.filter(([, pressure]) => pressure < 699 && pressure > 301)).toEqual([])
  expect(line[line.findIndex(([, pressure]) => pressure < 699) - 1]).toEqual([NaN, NaN])
})

const atLevels = (values) => ({
  ...curve('', []),
  points: values.map(([place, value]) => ({ place, value, low: null, high: null, text: '' })),
})

test('the line passes over an added level with no trend, and spans no wide gap', () => {
  const levels = [500, 100, 90, 70].map((place) => [place, place === 90 ? null : 1])
  const pressures = draw([atLevels(levels)]).series[1].data.map(([, pressure]) => pressure)
  expect(pressures.filter((pressure) => pressure > 101)).toEqual([])
  expect(pressures.some((pressure) => pressure > 75 && pressure < 95)).toBe(true)
})

test('where many levels crowd, markers shrink and only the named levels have a tick', () => {
  const levels = [...Array.from({ length: 30 }, (_, i) => 1000 - 25 * i), 100, 10, 1]
  const { series, yAxis } = draw([atLevels(levels.map((place) => [place, 1]))])
  const sizeAt = (dataIndex) => series[3].symbolSize(null, { dataIndex })
  expect(sizeAt(1)).toBeLessThan(sizeAt(31) / 2)
  expect(yAxis[0].axisTick.customValues).toHaveLength(yAxis[0].axisLabel.customValues.length)
  expect(yAxis[0].axisTick.customValues.length).toBeLessThan(levels.length / 2)
})

test('overlays differ in more than colour, and panels share axes that hold every bar', () => {
  const curves = ['a', 'b', 'c', 'd'].map((name) => curve(name, [1, 1, 1, 1, 1]))
  const { series, xAxis } = draw(curves, [curve('a', [-2, 1, 1, 1, 1])])
  const lines = series.slice(1, 13).filter((_, index) => index % 3 === 0)
  expect(new Set(lines.map(({ symbol }) => symbol)).size).toBe(4)
  expect(new Set(lines.map(({ lineStyle }) => String(lineStyle.type))).size).toBe(4)
  expect([xAxis[1].min, xAxis[1].max]).toEqual([xAxis[0].min, xAxis[0].max])
  expect(xAxis[0].min).toBeLessThanOrEqual(-2.1)
  expect(xAxis[0].max).toBeGreaterThanOrEqual(1.1)
})
