import { wordsOf } from '../support/aloft'
import { expectClose } from '../support/close'
import { numbers, parseCsv } from '../support/csv'
import { accessibilityFaults } from './support/axe'
import { expect, test } from './support/fixtures'

const SERIES = ['compare', 'ZZXSIM00003', '--level', '100']

async function openMethods(aloft) {
  await aloft.useSamples()
  const page = await aloft.open()
  await aloft.pick('NARWHAL')
  await aloft.goTo('Methods')
  await aloft.selection('Level').selectOption('100 hPa')
  await expect(page.getByRole('heading', { level: 1 })).toContainText('ZZXSIM00003')
  const button = (name) => page.getByRole('button', { name, exact: true })
  return {
    page,
    button,
    tab: (name) => page.getByRole('radio', { name }).click(),
    panel: (name) => page.getByRole('region', { name, exact: true }),
    card: (name) => page.getByRole('listitem', { name, exact: true }),
    async expectAccessible() {
      await aloft.settled()
      expect(await accessibilityFaults(page)).toEqual([])
    },
  }
}

async function type(field, text) {
  await field.fill(text)
  await field.press('Enter')
}

test('methods are added and set, and an export has the command line’s numbers', async ({
  aloft,
}) => {
  const { page, button, tab, panel, card, expectAccessible } = await openMethods(aloft)
  await button('Add a method').click()
  await page.getByRole('dialog').getByRole('button', { name: 'Loess fill, then STL' }).click()
  const twin = card('Loess fill, then STL (2)')
  await expect(twin).toContainText('K per decade')
  await expectAccessible()

  const refitted = []
  page.on(
    'request',
    (request) => request.postData()?.includes('"methods"') && refitted.push(request.postData()),
  )
  await type(twin.getByLabel('Trend window'), '61')
  await aloft.settled()
  expect(refitted.length).toBeGreaterThan(0)
  for (const request of refitted) expect(request).toContain('trendWindow')

  await button('Settings of Bayesian').click()
  await card('Bayesian').getByText('Advanced').click()
  await type(card('Bayesian').getByLabel('Period'), '12.5')
  await expect(card('Bayesian')).toContainText('needs a whole number')
  await expect(card('ASDHR')).toContainText('K per decade')

  await page.getByLabel('Difference from').selectOption('ASDHR')
  const shown = parseCsv(await aloft.exportFrom(panel('Components'), 'csv'))
  const svg = await aloft.exportFrom(panel('Components'), 'svg')
  const { command } = JSON.parse(/<metadata>([^<]*)/.exec(svg)[1])
  expect(command).toContain(
    'auto,loess-stl,linear-stl,bayes:period=12.5,asdhr,loess-stl:trend-window=61',
  )
  const { rows } = await aloft.run(...wordsOf(command))
  expect(shown).toHaveLength(5 * 480)
  for (const column of ['filled', 'trend', 'seasonal', 'trend_se', 'trend_difference']) {
    expectClose(numbers(shown, column), numbers(rows, column), 1e-9, column)
  }
  expect(shown.map((row) => row.provisional)).toEqual(rows.map((row) => row.provisional))

  await tab('Summary')
  await expect(panel('Summary').getByRole('row')).toHaveCount(7)
  await expectAccessible()
})

test('a click places an intervention, and the zoom stays', async ({ aloft }) => {
  const { page, button, tab, panel, card, expectAccessible } = await openMethods(aloft)
  await tab('Diagnose')
  await page.getByLabel('Method', { exact: true }).selectOption('ASDHR')
  await button('Interventions').click()
  const figure = panel('Interventions').getByRole('img', { name: /^Interventions/ })
  const year = (text) => figure.getByText(text, { exact: true })
  await expect(year('1985')).toBeVisible()
  await button('Zoom in').click()
  await expect(year('1985')).toBeHidden()
  await aloft.settled()

  // The station's sonde changed in July 2001, and reads 1.5 K colder since.
  const [left, right] = await Promise.all(['2001', '2004'].map((text) => year(text).boundingBox()))
  const x = left.x + left.width / 2 + ((right.x - left.x) * 0.54) / 3
  await page.mouse.click(x, (await figure.boundingBox()).y + 100)
  await expect(card('ASDHR')).toContainText('interventions=2001-07')
  await expect(panel('Interventions')).toContainText(/At 2001-07 the step is −1\.\d+ K/)
  await expect(year('2001')).toBeVisible()
  await expect(year('1985')).toBeHidden()
  await expectAccessible()

  await button('Period scan').click()
  await panel('Period scan')
    .getByRole('img', { name: /^Period scan/ })
    .click({ position: { x: 600, y: 120 } })
  await expect(card('ASDHR')).toContainText(/periods=12,.*\d\.\d/)

  await aloft.pick('ZZXSIM00001')
  await expect(card('ASDHR')).not.toContainText(/interventions|periods/)
})

test('a long test is cancelled, and a short one ranks as on the command line', async ({
  aloft,
}) => {
  const { page, button, tab, panel, expectAccessible } = await openMethods(aloft)
  for (const name of ['Automatic', 'Loess fill, then STL', 'ASDHR'])
    await button(`Remove ${name}`).click()
  await type(aloft.selection('From'), '2010')
  await type(aloft.selection('To'), '1990')
  await button('Swap From and To').click()
  await expect(page.getByRole('main')).toContainText('1990-12 to 2010-01')
  await button('Use the whole record').click()
  await tab('Test on this series')
  await type(page.getByLabel('Runs'), '10000')
  await button('Run the test').click()
  const job = page.getByRole('group', { name: 'Testing the methods' })
  await expect(job).toContainText('Hiding values')
  await job.getByRole('button', { name: 'Cancel' }).click()
  await expect(page.getByRole('alert')).toContainText('cancelled')
  await expect(job).toBeHidden()

  await type(page.getByLabel('Runs'), '6')
  await button('Run the test').click()
  await expect(page.getByText('“Bayesian” restores hidden values best')).toBeVisible()
  await expectAccessible()
  const shown = parseCsv(await aloft.exportFrom(panel('Error on hidden values'), 'csv'))
  const { rows } = await aloft.run(
    ...SERIES,
    ...'--method linear-stl,bayes --show holdout --runs 6'.split(' '),
  )
  expectClose(numbers(shown, 'rmse'), numbers(rows, 'rmse'), 1e-9)
})
