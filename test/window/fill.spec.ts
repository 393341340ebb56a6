import { parseCsv } from '../support/csv'
import { expect, test } from './support/fixtures'

test('gaps are filled from neighbours, and a saved analysis keeps that', async ({ aloft }) => {
  await aloft.run('demo')
  const words = ['fulmar', '--levels', '500', '--fill-from', 'neighbours']
  const saved = await aloft.run('profile', ...words, '--save', 'Filled')
  const page = await aloft.open()
  await aloft.goTo('Profile')
  await page.getByRole('button', { name: 'Saved', exact: true }).click()
  await page.getByRole('button', { name: 'Open Filled' }).click()
  await expect(page.getByRole('main')).toContainText('filled from neighbours')
  const panel = page.getByRole('region', { name: 'Trend profile' })
  const [row] = parseCsv(await aloft.exportFrom(panel, 'csv'))
  expect(row.months_borrowed).toBe(parseCsv(saved.stdout)[0].months_borrowed)

  await page.getByRole('button', { name: 'Monthly means: Filled' }).click()
  await page.getByLabel('Fill gaps from').selectOption('The record alone')
  await expect(page.getByRole('main')).not.toContainText('filled from neighbours')
})
