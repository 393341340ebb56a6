import { resolve } from 'node:path'
import { csv, months, REANALYSIS, sonde, SOUTH, stationFiles } from '../cli/datasets/records'
import { expectClose } from '../support/close'
import { numbers, parseCsv, readCsv } from '../support/csv'
import { lacksSharedData, sharedData } from '../support/shared-data'
import { accessibilityFaults } from './support/axe'
import { expect, test } from './support/fixtures'

const profilePanel = (page) => page.getByRole('region', { name: 'Trend profile' })
const press = (page, name) => page.getByRole('button', { name, exact: true }).click()

async function keep(page) {
  await press(page, 'Add to library')
  await expect(page.getByRole('dialog')).toHaveCount(0)
}

test('real tables and NetCDF become exported profiles @desktop', async ({ aloft }) => {
  test.skip(lacksSharedData)
  const page = await aloft.open()
  async function profileOf(path, understood, from) {
    await aloft.goTo('Library')
    await aloft.importFiles(sharedData(path))
    await expect(page.getByRole('region', { name: 'as it was read' })).toContainText(understood)
    await keep(page)
    await aloft.selection('From').fill(from)
    await aloft.goTo('Profile')
    return parseCsv(await aloft.exportFrom(profilePanel(page), 'csv'))
  }

  const uccle = await profileOf('uccle/uccle.csv', '500 and 100 hPa', '')
  expect(uccle.map((row) => row.pressure_hpa)).toEqual(['500', '100'])
  expect(uccle.map((row) => Math.sign(row.trend_per_decade))).toEqual([1, -1])

  const globe = await profileOf('ratpac/ratpac-a-globe.csv', '13 levels', '1979')
  const expected = readCsv(sharedData('ratpac/profile.expected.csv'))
  const slopes = numbers(expected, 'least_squares_per_decade_1979_2025')
  expect(globe.map((row) => row.pressure_hpa)).toEqual(expected.map((row) => row.pressure_hpa))
  expectClose(numbers(globe, 'trend_per_decade'), slopes, 0.02, 'slopes')

  const file = 'netcdf/radiosonde_tropical_eastward_wind_195301-202412.nc'
  const winds = await profileOf(file, 'Eastward wind (m/s)', '')
  expect(winds).toHaveLength(15)
  expect(winds.find((row) => row.pressure_hpa === '50').months_observed).toBe(String(72 * 12))
  // The remembered 500 hPa is not among its levels.
  await expect(aloft.selection('Level')).toHaveValue('100')
  expect(await aloft.exportFrom(profilePanel(page), 'svg')).toContain('m/s per decade')
})

test('a station is set beside a dataset, which is then renamed and removed', async ({ aloft }) => {
  await aloft.run(
    'import',
    ...Object.entries(stationFiles()).map(([name, text]) => aloft.write(name, text)),
  )
  await aloft.run('import', aloft.write('model.csv', REANALYSIS), '--name', 'model')
  const page = await aloft.open()
  const exported = async () => parseCsv(await aloft.exportFrom(profilePanel(page), 'csv'))
  await aloft.goTo('Profile')
  await press(page, 'Compare')
  await page.getByRole('checkbox', { name: 'model' }).check()
  await page.keyboard.press('Escape')
  await press(page, 'Same months')
  await expect(page.getByRole('button', { name: 'Same months' })).toHaveCount(0)
  await expect(page.getByRole('main')).toContainText('IGRA and model, same months')
  await page.getByRole('row', { name: /^model.* 100 / }).click()
  await expect(page.getByRole('region', { name: 'Series and trend, 100 hPa' })).toContainText(
    /model.*288 of 360 months/s,
  )

  await press(page, 'Compare (2)')
  await page.getByLabel('Less').selectOption('model')
  await page.keyboard.press('Escape')
  await aloft.selection('Station').fill('89998')
  expect(await accessibilityFaults(page)).toEqual([])
  await expect(page.getByRole('listbox').getByRole('option')).toHaveText([/SOUTH CAMP/])
  await page.keyboard.press('Enter')
  await expect(page.getByRole('heading', { level: 1 })).toContainText(SOUTH)
  expectClose(numbers(await exported(), 'trend_per_decade'), [3, 3], 1e-3, 'difference')

  await aloft.goTo('Gaps')
  await aloft.selection('Dataset').selectOption('model')
  await aloft.selection('Level').selectOption('50 hPa')
  await expect(page.getByRole('region', { name: 'Verdict, 50 hPa' })).toContainText('480')
  await aloft.selection('From').fill('2001')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('main')).toContainText('model, 2001-01 to 2020-12')

  await aloft.goTo('Library')
  await press(page, 'Rename…')
  await page.getByLabel('New name').fill('era')
  await page.keyboard.press('Enter')
  await expect(aloft.selection('Dataset')).toHaveValue('era')
  await aloft.selection('Dataset').selectOption('IGRA')
  await aloft.goTo('Profile')
  await expect(page.getByRole('main')).toContainText('IGRA − era')

  await aloft.goTo('Library')
  await page.getByRole('cell', { name: 'era', exact: true }).click()
  await press(page, 'Remove…')
  await press(page, 'Remove')
  await expect(page.getByText('era was removed, so IGRA is shown.')).toBeVisible()
  await expect(aloft.selection('Station')).toHaveValue(/SOUTH CAMP/)
})

test('the bar offers what each site of a table of launches has', async ({ aloft }) => {
  const launches = (site, hours, levels) =>
    months(1991, 2000).flatMap(({ t, time }) =>
      ['05', '15', '25']
        .flatMap((day) => hours.map((hour) => `${time}-${day}T${hour}:00`))
        .flatMap((moment) => levels.map((level) => [site, moment, level, sonde(t, level)])),
    )
  const rows = [...launches('Hill', ['00', '12'], [850, 500]), ...launches('Vale', ['12'], [700])]
  const table = aloft.write('service.csv', csv('station,time,pressure_hpa,temperature_c', rows))
  await aloft.run('import', table)
  const page = await aloft.open()
  const offered = (name) => aloft.selection(name).getByRole('option')
  await expect(offered('Level')).toHaveText(['850 hPa', '500 hPa'])
  await expect(offered('Hour')).toHaveText(['00 UTC', '12 UTC', 'all hours'])
  await aloft.monthNeeds('Any sounding')
  await aloft.pick('vale')
  await expect(offered('Hour')).toHaveText(['12 UTC'])
  await aloft.goTo('Methods')
  await expect(page.getByRole('main')).toContainText('Temperature at 700 hPa, 12 UTC')
  await aloft.pick('hill')
  await expect(page.getByRole('main')).toContainText('Temperature at 500 hPa, 00 UTC')

  await aloft.goTo('Profile')
  await press(page, 'Levels')
  await page.getByLabel('Levels', { exact: true }).getByRole('textbox').fill('10')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('list', { name: 'Warnings' })).toContainText(
    'none of the chosen levels',
  )
})

test('the level beside overlays is of the curve whose row is chosen', async ({ aloft }) => {
  // By day it warms half as fast, and the model by a quarter.
  const values = (share) =>
    months(1991, 2010).flatMap(({ t, time }) =>
      [500, 100].map((level) => [time, level, sonde(t, level) - (t * (1 - share)) / 10]),
    )
  const launches = Object.entries({ '00': 1, 12: 0.5 }).flatMap(([hour, share]) =>
    values(share).flatMap(([time, ...rest]) =>
      ['10', '20'].map((day) => [`${time}-${day}T${hour}:00`, ...rest]),
    ),
  )
  const monthly = values(0.25)
  for (const [name, rows] of Object.entries({ launches, monthly }))
    await aloft.run(
      'import',
      aloft.write(`${name}.csv`, csv('time,pressure_hpa,temperature_c', rows)),
    )
  const page = await aloft.open()
  await aloft.goTo('Profile')
  await aloft.monthNeeds('Any sounding')
  await aloft.selection('Hour').selectOption('12')
  await press(page, 'Compare')
  await page.getByRole('checkbox', { name: 'monthly' }).check()
  await page.getByLabel('Launch hours').selectOption('both')
  await page.getByLabel('Period 2').fill('1996 to 2005')
  await page.keyboard.press('Enter')
  await page.keyboard.press('Escape')

  const level = page.getByRole('region', { name: 'Series and trend' })
  await expect(level).toContainText(/launches · 12 UTC · 1991-01.*trend is \+6\.0.*240 of 240/s)
  await page.getByRole('row', { name: /^launches 00 500 1996/ }).click()
  await expect(level).toContainText(/launches · 00 UTC · 1996-01.*trend is \+12\.0.*120 of 120/s)
  await page.getByRole('radio', { name: 'Bounds' }).click()
  await page
    .getByRole('region', { name: 'Bounds in words' })
    .getByRole('row', { name: /^monthly 500 1996/ })
    .click()
  await expect(page.getByRole('heading', { name: 'At 500 hPa: monthly · 1996-01' })).toBeVisible()

  await press(page, 'Compare (3)')
  await page.getByLabel('Launch hours').selectOption('difference')
  await expect(page.getByRole('main')).toContainText('monthly has no launch hours')
})

test('soundings beside a dataset of no known quantity keep their variable in the bar', async ({
  aloft,
}) => {
  const files = Object.entries(stationFiles()).map(([name, text]) => aloft.write(name, text))
  const rows = months().flatMap(({ t, time }) =>
    [500, 100].map((level) => [time, level, sonde(t, level)]),
  )
  await aloft.run('import', ...files)
  await aloft.run('import', aloft.write('mine.csv', csv('time,pressure_hpa,value', rows)))
  const page = await aloft.open()
  await aloft.goTo('Profile')
  await aloft.selection('Dataset').selectOption('mine')
  await expect(aloft.selection('Variable')).toBeDisabled()
  await press(page, 'Compare')
  await page.getByRole('checkbox', { name: 'IGRA', exact: true }).check()
  await expect(aloft.selection('Variable')).toHaveValue('temperature')
})

test('NetCDF files are joined, and a grid is taken where the user says', async ({ aloft }) => {
  const fixture = (name) => resolve(`test/fixtures/netcdf/${name}.nc`)
  const page = await aloft.open()
  const dialog = page.getByRole('dialog')
  await aloft.importFiles(...['month-0', 'month-1', 'month-2', 'grid'].map(fixture))
  await dialog.getByRole('checkbox', { name: 'grid.nc' }).uncheck()
  await expect(dialog).toContainText('3 NetCDF files are joined.')
  await press(page, 'Add to library')
  await expect(dialog).toContainText(/This is a grid\..*Its grid covers/s)
  await dialog.getByRole('radio', { name: 'Region' }).click()
  await dialog.getByLabel('Over a region').fill('-90,90')
  await dialog.getByLabel('Name', { exact: true }).fill('world')
  await keep(page)
  await expect(aloft.selection('Station')).toHaveValue('world')
  const { rows } = await aloft.run('library')
  expect(rows.map((row) => row.sources).sort()).toEqual([
    'grid.nc',
    'month-0.nc; month-1.nc; month-2.nc',
  ])
})
