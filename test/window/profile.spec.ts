import { copyFileSync, readFileSync, writeFileSync } from 'node:fs'
import { gunzipSync } from 'node:zlib'
import { parse } from 'devalue'
import { springLaunches } from '../library/spring-launches'
import { wordsOf } from '../support/aloft'
import { parseCsv } from '../support/csv'
import { expect, test } from './support/fixtures'

test('a profile is explored, compared, saved and surveyed', async ({ aloft }) => {
  await aloft.useSamples()
  await aloft.run('profile', 'narwhal', '--show', 'steps', '--hour', '12', '--save', 'Sonde change')
  const page = await aloft.open()
  const panel = (name) => page.getByRole('region', { name })
  const press = (name) => page.getByRole('button', { name }).click()
  const tab = (name) => page.getByRole('radio', { name, exact: true }).click()
  await aloft.goTo('Profile')

  // A level is chosen by keyboard, and by a click near the top of the plot.
  await expect(panel('Series and trend, 500 hPa')).toContainText(
    /The trend is \+0\.\d+ ± .* a rise/,
  )
  const chosenRow = panel('Numbers').locator('tr[aria-current]')
  await expect(chosenRow).toBeInViewport()
  await chosenRow.press('ArrowUp')
  await page.keyboard.press('Enter')
  await expect(panel('Series and trend, 400 hPa')).toBeVisible()
  await panel('Trend profile')
    .getByRole('img', { name: 'Trend profile' })
    .click({ position: { x: 150, y: 20 } })
  await expect(panel('Series and trend, 7 hPa')).toContainText('a fall')

  // While the level of another station is on its way, the last one's is not shown under its name.
  let release
  const held = new Promise((resolve) => (release = resolve))
  await page.route('**/calls/profile', async (route) => {
    if (parse(route.request().postData())?.show.startsWith('level-')) await held
    await route.continue()
  })
  await aloft.pick('SKUA POINT')
  await expect(page.getByRole('heading', { level: 1 })).toContainText('SKUA POINT')
  await expect(panel('Series and trend')).toHaveCount(0)
  release()
  await expect(panel('Series and trend, 7 hPa')).toBeVisible()
  await page.unrouteAll({ behavior: 'wait' })

  await page.getByLabel('Season', { exact: true }).selectOption('JJA')
  await press('Compare')
  await page.getByLabel('Launch hours').selectOption('both')
  await page.getByLabel('Period 2').fill('2001 to 2020')
  await page.keyboard.press('Enter')
  await page.keyboard.press('Escape')
  await expect(panel('Trend profile').getByText('12 UTC · 2001-01 to 2020-12')).toBeVisible()
  const overlaid = JSON.parse(await aloft.exportFrom(panel('Trend profile'), 'json'))
  const repeated = await aloft.run(...wordsOf(overlaid.provenance.command))
  expect(repeated.rows).toHaveLength(16 * 2 * 2)
  repeated.rows.forEach((row, index) =>
    expect(Number(row.ci_low)).toBeCloseTo(overlaid.rows[index].ciLow ?? 0, 9),
  )

  await press('Saved')
  await page.getByLabel('Name of this analysis').fill('Winters')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('button', { name: 'Open Winters' })).toBeVisible()
  expect((await aloft.run('profile', '--open', 'Winters')).stdout).toBe(repeated.stdout)
  await press('Open Sonde change')
  await expect(page.getByText(/^Temperature, 12 UTC, 1981-01 to 2020-12/)).toBeVisible()
  await expect(panel('Suspected breaks')).toContainText('CHANGE SONDE MODEL')
  await expect(
    panel('Trends with and without steps').getByText('With steps', { exact: true }),
  ).toBeVisible()

  await aloft.goTo('Profile')
  await tab('Survey')
  expect(parseCsv(await aloft.exportFrom(panel('Survey'), 'csv'))).toHaveLength(
    (3 * 16 + 8 * 10) * 2,
  )
  await tab('Profile')
  await press('Add stations')
  await page.getByRole('searchbox', { name: 'Find a station' }).fill('ZZXSIM0000')
  await press('Add all listed')
  await expect(panel('Trend profile').getByText('SIMULATED SKUA POINT')).toBeVisible()
  await page.getByLabel('Show their mean').check()
  await expect(page.getByRole('heading', { name: 'Mean of 3 stations' })).toBeVisible()
  await expect(panel('Series and trend, 7 hPa')).toContainText(/Mean ?anomaly/)
})

test('a step follows its station into every view, and a series has a profile', async ({
  aloft,
}) => {
  await aloft.useSamples()
  const page = await aloft.open()
  const panel = (name) => page.getByRole('region', { name })
  const press = (name) => page.getByRole('button', { name }).click()
  const warnings = page.getByRole('list', { name: 'Warnings' })
  await aloft.pick('NARWHAL SOUND')
  await aloft.selection('Level').selectOption({ label: 'Other…' })
  await aloft.selection('Level').fill('600')
  await page.keyboard.press('Enter')

  // The note on the level folds away behind the step and the fits' own warnings.
  await aloft.goTo('Methods')
  await expect(page.getByText(/^Temperature at 600 hPa/)).toBeVisible()
  await expect(warnings.getByRole('listitem').first()).toContainText('around 2001-07')
  await expect(warnings).toContainText('Linear')
  await expect(warnings).not.toContainText(/standard level|--/)
  await press(/^\d+ more$/)
  await expect(warnings.getByRole('listitem').last()).toContainText('not a standard level')

  await press('Show Breaks')
  await expect(panel('Suspected breaks')).toContainText('suspected step')
  await press('Add stations')
  await page.getByRole('searchbox', { name: 'Find a station' }).fill('ZZXSIM0000')
  await press('Add all listed')
  const step = panel('Suspected breaks').getByRole('row', { name: /ZZXSIM00003.*suspected step/ })
  await expect(step).toContainText('NARWHAL')
  await page.getByLabel('Show their mean').check()
  await expect(page.getByRole('heading', { name: 'Mean of 3 stations' })).toBeVisible()
  await page.keyboard.press('Escape')
  await expect(step.getByText('NARWHAL')).toBeInViewport({ ratio: 1 })

  await aloft.pick('SKUA POINT')
  await aloft.goTo('Gaps')
  await expect(page.getByRole('heading', { name: /600 hPa/ }).first()).not.toContainText(
    'No values',
  )

  // From the map, the remedy leads to the station that has the step.
  await aloft.goTo('Stations')
  await page.getByRole('main').getByRole('searchbox').fill('ZZXSIM0000')
  await page.getByRole('radio', { name: 'Trend', exact: true }).click()
  await expect(page.getByRole('row', { name: /NARWHAL/ }).getByRole('img')).toHaveAccessibleName(
    /2001-07/,
  )
  await press('Show Breaks')
  await expect(page.getByRole('heading', { level: 1 })).toContainText('NARWHAL')

  await aloft.goTo('Profile')
  await aloft.pick('Mauna Loa CO2')
  await expect(panel('Series and trend')).toContainText(/The trend is \+15\.\d ± .* ppm per decade/)
  await aloft.selection('From').fill('2015')
  await page.keyboard.press('Enter')
  await press('Allow sparse records')
  await expect(warnings).toContainText('The slope is given only because of “Allow sparse records”')
})

test('the window opens as a released one was left, with its saved analyses', async ({ aloft }) => {
  const fixture = 'test/fixtures/library/version-1'
  writeFileSync(aloft.library, gunzipSync(readFileSync(`${fixture}-documents.aloft.gz`)))
  copyFileSync(`${fixture}-window.json`, `${aloft.library}-window.json`)
  const page = await aloft.open()
  await expect(aloft.selection('Station')).toHaveValue(/Simulated hut/)
  await expect(page.getByRole('radio', { name: 'Layers' })).toBeChecked()
  await expect(page.getByLabel('Season', { exact: true })).toHaveValue('DJF')
  await expect(page.getByRole('button', { name: 'Levels (3)' })).toBeVisible()

  const [{ name, csv }] = JSON.parse(readFileSync(`${fixture}-documents.json`, 'utf8')).analyses
  await page.getByRole('button', { name: 'Saved' }).click()
  await page.getByRole('button', { name: `Open ${name}`, exact: true }).click()
  const panel = page.getByRole('region', { name: 'Trend profile' })
  const rows = parseCsv(await aloft.exportFrom(panel, 'csv'))
  expect(rows).toHaveLength(parseCsv(csv).length)
  parseCsv(csv).forEach((row, index) =>
    expect(Number(rows[index].ci_low)).toBeCloseTo(Number(row.ci_low), 9),
  )
})

test('a trend that launch days made is warned of, and one click takes it away', async ({
  aloft,
}, testInfo) => {
  const path = testInfo.outputPath('data.txt')
  writeFileSync(path, springLaunches())
  await aloft.run('import', path)
  const page = await aloft.open()
  await aloft.goTo('Profile')
  await page.getByLabel('Season', { exact: true }).selectOption('Oct')
  const detail = page.getByRole('region', { name: 'Series and trend, 50 hPa' })
  await expect(detail).toContainText('a rise (p < 0.001)')

  await page.getByRole('button', { name: 'Daily anomalies' }).click()
  await expect(detail).toContainText('cannot be told from zero')
  await expect(aloft.selection('Monthly means')).toContainText(/daily anomalies/i)
  const { provenance } = JSON.parse(await aloft.exportFrom(detail, 'json'))
  expect(provenance.command).toContain('--daily-anomalies')
})

test('layers that the chosen levels leave empty say so, and one click fills them', async ({
  aloft,
}) => {
  await aloft.useSamples()
  const page = await aloft.open()
  await aloft.goTo('Profile')
  await page.getByRole('radio', { name: 'Layers', exact: true }).click()
  await page.getByRole('button', { name: 'Levels', exact: true }).click()
  await page.getByRole('checkbox', { name: '500 hPa' }).check()
  await page.keyboard.press('Escape')
  await expect(page.getByText('which “Levels” leaves out')).toBeVisible()
  await page.getByRole('button', { name: /^Levels 850,/ }).click()
  await expect(page.getByText('which “Levels” leaves out')).toHaveCount(0)
  const layers = page.getByRole('region', { name: 'Trends of layers' })
  const { rows } = JSON.parse(await aloft.exportFrom(layers, 'json'))
  expect(rows.map(({ trendPerDecade }) => typeof trendPerDecade)).toEqual(Array(3).fill('number'))
})
