import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expectClose } from '../support/close'
import { numbers, parseCsv, readCsv } from '../support/csv'
import { lacksSharedData, sharedData } from '../support/shared-data'
import { expect, test } from './support/fixtures'

const profilePanel = (page) => page.getByRole('region', { name: 'Trend profile' })

test('an archive becomes an exported profile, and survives a restart @both', async ({ aloft }) => {
  test.skip(lacksSharedData)
  let page = await aloft.open()
  await aloft.importFiles(sharedData('simulated/ZZXSIM89512-data.txt.zip'))
  await expect(aloft.selection('Station')).toHaveValue(/ZZXSIM89512/)

  await aloft.goTo('Profile')
  await aloft.selection('From').fill('1969-10')
  await aloft.selection('To').fill('2011-03')
  await aloft.selection('To').press('Enter')
  await aloft.monthNeeds('Any sounding')
  await page.getByLabel('Method', { exact: true }).selectOption('loess-stl')
  await expect(profilePanel(page).getByText('Pressure (hPa)')).toBeVisible()

  // Computed in R from the same archive.
  const expected = readCsv(sharedData('simulated/profile.expected.csv'))
  const csv = await aloft.exportFrom(profilePanel(page), 'csv')
  for (const column of Object.keys(expected[0])) {
    expectClose(numbers(parseCsv(csv), column), numbers(expected, column), 1e-4, column)
  }
  const flags = '--from 1969-10 --to 2011-03 --min-soundings 1 --method loess-stl'.split(' ')
  const { rows } = await aloft.run('profile', 'ZZXSIM89512', ...flags)
  expectClose(numbers(parseCsv(csv), 'ci_low'), numbers(rows, 'ci_low'), 1e-9, 'ci_low')

  const svg = await aloft.exportFrom(profilePanel(page), 'svg')
  expect(svg).toContain('Pressure (hPa)')
  expect(svg).toContain('Simulated data.')
  expect(await aloft.exportFrom(profilePanel(page), 'pdf')).toMatch(/^%PDF/)
  expect(await aloft.exportFrom(profilePanel(page), 'png')).toMatch(/^\x89PNG/)

  page = await aloft.open()
  await expect(aloft.selection('From')).toHaveValue('1969-10')
  expect(await aloft.exportFrom(profilePanel(page), 'csv')).toBe(csv)
})

test('the South Pole has the profile that R gives @desktop', async ({ aloft }) => {
  test.skip(lacksSharedData)
  await aloft.run('import', sharedData('igra2/amundsen-scott/temp_00z-mly.txt'))
  const page = await aloft.open()
  await aloft.goTo('Profile')
  await aloft.monthNeeds('Any sounding')
  await page.getByLabel('Method', { exact: true }).selectOption('loess-stl')
  const rows = parseCsv(await aloft.exportFrom(profilePanel(page), 'csv'))
  const expected = readCsv(sharedData('igra2/amundsen-scott/profile.expected.csv'))
  for (const column of Object.keys(expected[0])) {
    expectClose(numbers(rows, column), numbers(expected, column), 1e-6, column)
  }
})

test('the engine runs in a utility process, and is replaced if it dies @desktop', async ({
  aloft,
}) => {
  await aloft.useSamples()
  const page = await aloft.open()
  await expect(aloft.selection('Station')).toHaveValue(/SIMULATED/)
  await aloft.goTo('Profile')
  await expect(profilePanel(page).getByText('Pressure (hPa)')).toBeVisible()
  await aloft.settled()

  const { app } = aloft.window
  const engines = () =>
    app.evaluate(({ app }) =>
      app
        .getAppMetrics()
        .filter(({ type, name }) => type === 'Utility' && name === 'Aloft engine')
        .map(({ pid }) => pid),
    )
  const loadedInMain = await app.evaluate(() => process.report.getReport().sharedObjects.join())
  expect(loadedInMain).toContain('libc')
  expect(loadedInMain).not.toContain('sqlite3/')

  const first = await engines()
  expect(first.length).toBeGreaterThan(0)
  for (const pid of first) process.kill(pid, 'SIGKILL')
  await expect.poll(engines).toEqual([])
  await aloft.selection('Hour').selectOption('12 UTC')
  await expect(page.getByText(/Temperature, 12 UTC/)).toBeVisible()
  expect((await engines()).length).toBeGreaterThan(0)
})

test('a file that cannot be imported is named, and the library stays empty', async ({ aloft }) => {
  const page = await aloft.open()
  const path = join(aloft.folder, 'broken.zip')
  writeFileSync(path, 'PK\x03\x04 and nothing more')
  await aloft.importFiles(path)
  await expect(page.getByRole('alert')).toContainText('broken.zip')
  await expect(page.getByRole('contentinfo')).toContainText('0 stations')
})
