import { join } from 'node:path'
import type { Dataset } from 'h5wasm'
import { numbers, parseCsv } from '../support/csv'
import { expect, test } from './support/fixtures'

async function contentOf(path, names = ['time', 'temperature', 'soundings']) {
  const { File, ready } = await import('h5wasm/node')
  await ready
  const file = new File(path, 'r')
  const read = (name) => (file.get(name) as Dataset).value
  const content = [file.attrs.history.value, ...names.map(read)]
  file.close()
  return content
}

test('the selected record is saved at all levels, as the command line writes it @both', async ({
  aloft,
}) => {
  await aloft.useSamples()
  const page = await aloft.open()
  await aloft.goTo('Gaps')
  await aloft.settled()
  const dialog = page.getByRole('dialog')
  await page.getByRole('button', { name: 'Export' }).first().click()
  await expect(dialog.getByRole('radio')).toHaveText(['CSV', 'JSON', 'SVG', 'PDF', 'PNG'])
  await dialog.getByRole('button', { name: 'Cancel' }).click()

  await page.getByRole('button', { name: 'Save all levels' }).click()
  await dialog.getByRole('radio', { name: 'NetCDF' }).click()
  await expect(dialog.getByLabel('Preview')).toContainText('temperature(time, pressure)')
  const [saved, written] = ['window.nc', 'command.nc'].map((name) => join(aloft.folder, name))
  await aloft.window.saveFile(saved, () => dialog.getByRole('button', { name: /^Save/ }).click())
  await aloft.run('series', 'fulmar', '--levels', 'all', '--out', written)
  expect(await contentOf(saved)).toEqual(await contentOf(written))

  await aloft.goTo('Profile')
  await aloft.settled()
  await page.getByRole('button', { name: 'Export' }).first().click()
  await expect(dialog.getByLabel('Preview')).toContainText('trend_per_decade(pressure)')
  const profile = join(aloft.folder, 'profile.nc')
  await aloft.window.saveFile(profile, () => dialog.getByRole('button', { name: /^Save/ }).click())
  const [, trends] = await contentOf(profile, ['trend_per_decade'])
  const table = await aloft.exportFrom(
    page.getByRole('region', { name: 'Trend profile' }).first(),
    'csv',
  )
  expect(trends).toHaveLength(16)
  expect(trends).toEqual(numbers(parseCsv(table), 'trend_per_decade'))
})
