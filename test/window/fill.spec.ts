import { parseCsv } from '../support/csv'
import { expect, test } from './support/fixtures'
import { writeNetwork } from './support/small-network'

test('gaps are filled from neighbours, and a saved analysis keeps that', async ({ aloft }) => {
  await aloft.run('import', ...writeNetwork(aloft, 0.05))
  const words = ['ZZXSIM00103', '--levels', '500', '--fill-from', 'neighbours']
  const saved = await aloft.run('profile', ...words, '--save', 'Filled')
  const page = await aloft.open()
  await aloft.goTo('Profile')
  await page.getByRole('button', { name: 'Saved', exact: true }).click()
  await page.getByRole('button', { name: 'Open Filled' }).click()
  await expect(page.getByRole('main')).toContainText('filled from neighbours')
  const panel = page.getByRole('region', { name: 'Trend profile' })
  const [row] = parseCsv(await aloft.exportFrom(panel, 'csv'))
  expect(row.months_borrowed).toBe(parseCsv(saved.stdout)[0].months_borrowed)
  expect(Number(row.months_borrowed)).toBeGreaterThan(0)

  await aloft.goTo('Methods')
  await page.getByRole('button', { name: 'Remove Bayesian' }).click()
  await page.getByRole('radio', { name: 'Test on this series' }).click()
  await page.getByLabel('Runs', { exact: true }).fill('5')
  await page.getByRole('button', { name: 'Run the test' }).click()
  const ranked = page.getByRole('table', { name: 'Ranking' }).locator('tbody tr')
  await expect(ranked).toHaveCount(5)
  await expect(ranked.first()).toContainText('From neighbours')

  await page.getByRole('button', { name: 'Monthly means: Filled' }).click()
  await page.getByLabel('Fill gaps from').selectOption('The record alone')
  await expect(page.getByRole('main')).not.toContainText('filled from neighbours')
})
