import { wordsOf } from '../support/aloft'
import { parseCsv } from '../support/csv'
import { lacksSharedData, sharedData } from '../support/shared-data'
import { expect, test } from './support/fixtures'

const panel = (page, name) => page.getByRole('region', { name })
const figures = (page) => panel(page, /^Verdict/).getByRole('definition')

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox()
  return { x: x + width / 2, y: y + height / 2 }
}

test('the rule, a brushed period and a clicked level update the verdict', async ({ aloft }) => {
  await aloft.useSamples()
  const page = await aloft.open()
  await aloft.goTo('Gaps')
  // The sample stations run from 1981 to 2020, with at most one launch a day at each hour.
  await expect(figures(page).first()).toHaveText('480')
  await expect(panel(page, /^Verdict/)).toContainText('The gaps are scattered')
  await aloft.withMeans(async (field) => {
    await field('A month needs').selectOption('A number…')
    await field('Soundings').fill('32')
    await field('Soundings').press('Enter')
  })
  await expect(figures(page)).toHaveText(['480', '480', '100%', '480'])
  await aloft.monthNeeds('Any sounding')

  await page.getByRole('radio', { name: 'Reach' }).click()
  await aloft.settled()
  const label = (text) => centreOf(panel(page, 'Reach by year').getByText(text, { exact: true }))
  const [start, end, level] = [await label('1990'), await label('2010'), await label('150')]
  await page.mouse.move(end.x - 4, level.y)
  await page.mouse.down()
  await page.mouse.move(start.x + 4, level.y, { steps: 3 })
  await page.mouse.up()
  await expect(aloft.selection('From')).toHaveValue('1990-01')
  await expect(aloft.selection('To')).toHaveValue('2009-12')
  await expect(figures(page).first()).toHaveText('240')
  await expect(panel(page, 'Verdict, 500 hPa')).toBeVisible()

  // The axis still has the whole record, so the same place is the same year.
  expect((await label('1990')).x).toBeCloseTo(start.x, 0)
  await page.mouse.click(start.x, level.y)
  await expect(panel(page, 'Verdict, 150 hPa')).toBeVisible()

  await page.getByRole('radio', { name: 'List' }).click()
  const list = panel(page, 'Gaps, 150 hPa')
  await list.getByRole('button', { name: 'Copy as command' }).click()
  const command = await page.evaluate(() => navigator.clipboard.readText())
  const { rows } = await aloft.run(...wordsOf(command))
  expect(rows.length).toBeGreaterThan(0)
  expect(parseCsv(await aloft.exportFrom(list, 'csv'))).toEqual(rows)

  await page.getByRole('button', { name: 'Use this period' }).click()
  await expect(aloft.selection('From')).toHaveValue('1981-01')

  await aloft.selection('To').fill('2031')
  await aloft.selection('From').fill('2030')
  await aloft.selection('From').press('Enter')
  await expect(page.getByText(/has no such values in the period/)).toBeVisible()
  await expect(panel(page, 'Launch hours')).toBeVisible()
  await page.getByRole('button', { name: 'Clear the period' }).click()
  await expect(figures(page).first()).toHaveText('480')
})

test('Novolazarevskaya’s sounding times have gaps in blocks', async ({ aloft }) => {
  test.skip(lacksSharedData)
  await aloft.run('import', sharedData('simulated/ZZXSIM89512-data.txt.zip'))
  const page = await aloft.open()
  await aloft.goTo('Gaps')
  await aloft.selection('Level').selectOption('150 hPa')
  await aloft.selection('From').fill('1969-10')
  await aloft.selection('To').fill('2011-03')
  await aloft.selection('To').press('Enter')
  await aloft.monthNeeds('Any sounding')
  await expect(figures(page)).toHaveText(['498', '44', '8.8%', '23'])
  await expect(panel(page, 'Verdict, 150 hPa')).toContainText('in blocks')
})
