import { expect, test } from 'vitest'
import {
  choiceOption,
  flagOption,
  numberOption,
  numbersOption,
  resolveOptions,
  withDefault,
} from '@core/options'
import { refusal } from '../support/messages'

const text = { label: '', help: '' }
const options = {
  trendWindow: numberOption({ ...text, min: 3, odd: true }),
  order: withDefault(2, choiceOption({ ...text, choices: [1, 2, 'auto'] })),
  periods: numbersOption({ ...text, above: 0 }),
  robust: flagOption(text),
}
const resolve = (given) => resolveOptions(options, given, 'demo')

test('typed text becomes values, and defaults fill the rest', () => {
  expect(resolve({ trendWindow: '21', periods: '12, 6' })).toEqual({
    trendWindow: 21,
    order: 2,
    periods: [12, 6],
    robust: false,
  })
  expect(resolve({ order: '1', periods: 'none' })).toMatchObject({ order: 1, periods: [] })
})

test.each([
  [{ trendWindow: 20 }, '--trend-window must be an odd number of at least 3, not "20".'],
  [{ trendWindow: '' }, 'not ""'],
  [{ order: 4 }, '--order must be one of 1, 2, auto, not "4".'],
  [{ periods: '12,Infinity' }, 'each a number above 0'],
  [{ inner: 1 }, '--inner is not an option of demo'],
])('%j is refused', (given, message) => {
  expect(refusal(() => resolve(given))).toMatch(message)
})
