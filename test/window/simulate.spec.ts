import { wordsOf } from '../support/aloft'
import { expect, test } from './support/fixtures'

test('a study fills in, outlives its view, is cancelled, and the next is kept', async ({
  aloft,
}) => {
  let page = await aloft.open()
  const panel = () => page.getByRole('region', { name: 'Trend error' })
  const run = () => page.getByRole('button', { name: 'Run', exact: true }).click()
  const runs = page.getByLabel('Runs', { exact: true })
  await aloft.goTo('Simulate')
  await runs.fill('0')
  await run()
  await expect(runs).toBeFocused()

  await runs.fill('100000')
  await run()
  await expect(panel().getByText('Trend error (K²)').first()).toBeVisible()
  await aloft.goTo('Library')
  const job = page.getByRole('contentinfo')
  await expect(job).toContainText(/of 4,000,000 runs, about .* left/)
  await job
    .getByRole('group', { name: 'Loess-STL' })
    .getByRole('button', { name: 'Cancel' })
    .click()
  await aloft.goTo('Simulate')
  await expect(page.getByRole('alert')).toContainText('Cancelled. These are the runs so far')

  await runs.fill('5')
  await run()
  await expect(page.getByText('No run exceeds its bound.')).toBeVisible()
  await expect(page.getByText(/built-in simulated complete series stand in/)).toBeVisible()
  const csv = await aloft.exportFrom(panel(), 'csv')
  await panel().getByRole('button', { name: 'Copy as command' }).click()
  const command = await page.evaluate(() => navigator.clipboard.readText())
  expect((await aloft.run(...wordsOf(command))).stdout).toBe(csv)

  page = await aloft.open()
  await expect(page.getByText('No run exceeds its bound.')).toBeVisible()
  await page.getByRole('button', { name: /^Remove loess-stl/ }).click()
  await page.getByRole('dialog').getByRole('button', { name: 'Remove' }).click()
  await expect(page.getByText('A finished study is kept here')).toBeVisible()
  await expect(panel()).toHaveCount(0)
})
