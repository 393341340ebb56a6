import { csv, months } from '../cli/datasets/records'
import { startArchiveServer } from '../support/archive-server'
import { parseCsv } from '../support/csv'
import { publishedFiles, wave } from '../support/published-text'
import { accessibilityFaults } from './support/axe'
import { expect, test } from './support/fixtures'

const times = months(2000, 2019).map(({ time }) => time)
const ripple = (i) => Math.sin(i * i) / 200

/** Made up: level until 2010 and then 1 a decade, with half of the index of 3 months before. */
const bent = (i) => Math.max(0, i - 120) / 120 + 0.5 * wave(Math.max(0, i - 3)) + ripple(i)

async function openProfile(aloft, env) {
  const rows = times.map((time, i) => [time, bent(i)])
  await aloft.run('import', aloft.write('bent.csv', csv('time,value', rows)))
  const page = await aloft.open(env)
  await aloft.goTo('Profile')
  return {
    page,
    panel: page.getByRole('dialog', { name: /^Model/ }),
    model: page.getByRole('button', { name: /^Model/ }),
    press: (name) => page.getByRole('button', { name, exact: true }).click(),
    tab: (name) => page.getByRole('radio', { name, exact: true }).click(),
    region: (name) => page.getByRole('region', { name }),
  }
}

async function type(field, text) {
  await field.fill(text)
  await field.press('Enter')
}

test('a model is made of a fetched index, saved, and opened again', async ({ aloft }) => {
  const server = await startArchiveServer(publishedFiles(times.length))
  delete server.files['published/solar.data']
  const { page, panel, model, press, tab, region } = await openProfile(aloft, {
    ALOFT_IGRA_URL: server.url,
  })
  await aloft.run('profile', 'bent', '--save', 'Plain')
  await page.getByLabel('Method', { exact: true }).selectOption('x11')
  await model.click()
  try {
    await panel.getByText('Download the usual indices').click()
    await press('Fetch Solar flux at 10.7 cm')
    await press('Fetch Oceanic Niño Index')
    await press('Add Oceanic Niño Index')
    await expect(panel.getByRole('alert')).toContainText('HTTP 404')
  } finally {
    await server.close()
  }
  await type(panel.getByLabel('Lag'), '-1')
  await expect(panel.getByText('Not applied')).toBeVisible()
  await expect(region('Series and trend model')).toContainText('trend is')
  expect(await accessibilityFaults(page)).toEqual([])
  await type(panel.getByLabel('Lag'), 'best')
  await expect(panel.getByText('Not applied')).toHaveCount(0)
  await panel.getByLabel('Hinge').selectOption('At a month')
  await type(panel.getByLabel('Month of the hinge'), '2010')
  await type(panel.getByLabel('Leave out'), '2002')
  await page.keyboard.press('Escape')

  await tab('Coefficients')
  const [oni] = parseCsv(await aloft.exportFrom(region('Coefficients'), 'csv'))
  expect([oni.term, oni.lag]).toEqual(['oni', '3'])
  expect(Number(oni.coefficient)).toBeCloseTo(0.5, 2)
  // The method that was chosen rests, and is not warned of.
  const warnings = page.getByRole('note')
  for (const more of await warnings.getByRole('button', { name: /more$/ }).all()) await more.click()
  await expect(page.getByRole('main')).not.toContainText('no effect')

  await press('Saved')
  await type(page.getByLabel('Name of this analysis'), 'Bent')
  await expect(page.getByRole('button', { name: 'Open Bent' })).toBeVisible()
  const { rows } = await aloft.run('profile', '--open', 'Bent')
  expect(rows.map((row) => Math.round(100 * row.trend_per_decade) || 0)).toEqual([0, 100, 100])
  await press('Open Plain')
  await expect(model).toHaveText('Model')
  await press('Saved')
  await press('Open Bent')
  await expect(model).toHaveText('Model: hinge, 1 regressor, months left out')
  await tab('Anomalies')
  await expect(model).toHaveText('Model rests; months left out')
  await tab('Profile')

  const reread = () => page.evaluate(() => window.dispatchEvent(new Event('focus')))
  await aloft.run('library', 'rename', 'oni', 'enso')
  await reread()
  await expect(page.getByRole('main')).toContainText('with enso')
  await aloft.run('library', 'remove', 'series', 'enso', '--yes')
  await reread()
  await expect(page.getByRole('alert')).toContainText('This library has no “enso”')
  await press('Go on without it')
  await expect(model).toHaveText('Model: hinge, months left out')
})

test('the triangle sets the period, and a file becomes a regressor', async ({ aloft }) => {
  const { page, panel, model, press, tab, region } = await openProfile(aloft)
  const period = async (from, to) => {
    await expect(aloft.selection('From')).toHaveValue(from)
    await expect(aloft.selection('To')).toHaveValue(to)
  }
  await tab('Triangle')
  const triangle = region('Trend triangle')
  // The top left cell is the whole record.
  await triangle.getByRole('img', { name: 'Trend triangle' }).click({ position: { x: 70, y: 14 } })
  await period('2000-01', '2019-12')
  await triangle.getByRole('button', { name: 'Show as a table' }).click()
  await expect(triangle.locator('tr[aria-current]')).toContainText(/2000\s*2019/)
  await triangle.getByRole('row', { name: /^2001 2012/ }).press('Enter')
  await period('2001-01', '2012-12')
  await aloft.settled()
  await expect(triangle.getByRole('table')).toHaveAttribute('aria-rowcount', String(55 + 1))
  await press('Whole record')
  await period('', '')

  await page.getByLabel('Season', { exact: true }).selectOption('Other months…')
  await page.getByLabel('First month').selectOption('October')
  await page.getByLabel('Last month').selectOption('January')
  await press('Use ONDJ')
  await expect(page.getByLabel('Season', { exact: true })).toHaveValue('ONDJ')

  const own = aloft.write(
    'own.csv',
    csv(
      'time,value',
      times.map((time, i) => [time, wave(i)]),
    ),
  )
  await model.click()
  await aloft.window.chooseFiles([own], () => press('Import…'))
  await press('Add to library')
  await expect(panel.getByRole('group', { name: 'own' })).toBeVisible()
  await expect(aloft.selection('Station')).toHaveValue('bent')
  await panel.getByLabel('Series to add').selectOption('own')
  await press('Add')
  await expect(panel.getByLabel('Lag').last()).toHaveValue('1')
  await type(panel.getByLabel('Lag').last(), '0-3')
  await expect(panel.getByRole('alert')).toContainText('apart from the other lags of own')
  await type(panel.getByLabel('Steps', { exact: true }), '2010-01')
  await type(panel.getByLabel('Leave out'), '2002')
  await panel.getByLabel('Hinge').selectOption('best')
  await page.keyboard.press('Escape')
  await expect(model).toHaveText('Model (5)')
  // The triangle is of the whole record, whichever period's curve is chosen.
  await press('Compare')
  await type(page.getByLabel('Period 2'), '2005 to 2019')
  await page.keyboard.press('Escape')
  await expect(page.getByRole('img', { name: 'Trend profile' })).toContainText('2005-01')
  await expect(triangle.locator('header')).toHaveText(
    /^Trend triangle\s*without the hinge\s*Export$/,
  )
  await tab('Contributions')
  const figure = region('Series and trend model').getByRole('group', { name: 'Figure' })
  await expect(figure).toContainText('Steps')
  await expect(figure.getByText('Year', { exact: true })).toBeInViewport()
  await model.click()
  await press('Clear all')
  await expect(model).toHaveText('Model')
})
