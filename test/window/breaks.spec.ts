import { networkFiles } from '../../src/core/samples/network-files'
import { SAMPLE_NETWORK } from '../../src/core/samples/sample-network'
import { simulateNetwork } from '../../src/core/simulation/network'
import { wordsOf } from '../support/aloft'
import { accessibilityFaults } from './support/axe'
import { expect, test } from './support/fixtures'

const [ALBATROSS] = SAMPLE_NETWORK

/** Five simulated stations of 2001 to 2020. The first reads 3 K warmer from 2010-07. */
function writeNetwork(aloft) {
  const { withoutBreaks: network } = simulateNetwork(
    {
      ...{ stations: 5, spacing: 300, latitude: 41, years: 20, levels: [500, 300, 100] },
      ...{
        twoHours: 1,
        documented: 0,
        idleEvents: 0,
        closures: 0,
        missingMonths: 0,
        winterLoss: 0,
      },
    },
    1,
  )
  for (const values of network.stations[0].hours.flatMap(({ levels }) => levels))
    for (let row = 9 * 12 + 6; row < values.length; row++) values[row] += 3
  return networkFiles(network, SAMPLE_NETWORK, 'small')
    .filter(({ name }) => !name.includes('metadata'))
    .map(({ name, parts }) => aloft.write(name, Buffer.concat([...parts()])))
}

test('a suspected step is homogenised in a click, and its edits outlive the window', async ({
  aloft,
}) => {
  await aloft.run('import', ...writeNetwork(aloft))
  let page = await aloft.open()
  const panel = (name) => page.getByRole('region', { name, exact: true })
  const button = (name) => page.getByRole('button', { name, exact: true })
  const tab = (name) => page.getByRole('radio', { name, exact: true }).click()
  const row = (month) => panel('Breaks').getByRole('row', { name: new RegExp(`^${month}`) })
  const add = async (month) => {
    await page.getByLabel('Month of a break').fill(month)
    await button('Add there').click()
  }

  await aloft.goTo('Profile')
  await button('Homogenise').click()
  await expect(panel('Trend profile').getByText('adjusted', { exact: true })).toBeVisible()
  await expect(aloft.selection('Dataset')).toHaveValue('igra')

  await aloft.goTo('Breaks')
  await tab('Station')
  await expect(row('2010-07')).toContainText('found')

  // Edits wait their turn, and one that is refused spoils no other.
  const release = aloft.lockLibrary()
  await row('2010-07').click()
  await button('Reject').click()
  await add('2005-01')
  await add('2005-01')
  await expect(row('2010-07')).toContainText('rejecting…')
  await aloft.pick('AUKLET')
  await expect(panel('Breaks')).toHaveCount(0)
  release()
  await button('Homogenise').click()
  await expect(page.getByRole('alert')).toContainText(/add the break of 2005-01 at .*ALBATROSS/)
  await expect(panel('Breaks').locator('[role=img]')).toContainText('AUKLET')
  await expect(panel('Breaks').locator('[role=img]')).toContainText('Rejected')

  page = await aloft.open()
  await aloft.pick('ALBATROSS')
  await tab('Station')
  await expect(row('2005-01')).toContainText('added')
  await page.keyboard.press('Control+z')
  await expect(row('2005-01')).toHaveCount(0)
  await expect(row('2010-07')).toContainText('rejected')
  await row('2010-07').click()
  await button('Restore').click()
  await expect(row('2010-07')).toContainText('found')

  // The middle of the plot is within the record, whatever month it is.
  await aloft.settled()
  await panel('Against the neighbours')
    .locator('[role=img]')
    .click({ position: { x: 450, y: 70 } })
  const month = await page.getByLabel('Month of a break').inputValue()
  expect(month).toMatch(/^201[1-5]-/)
  await button('Move there').click()
  await expect(row(month)).toContainText('moved from 2010-07')
  await aloft.settled()
  expect(await accessibilityFaults(page)).toEqual([])

  const { provenance } = JSON.parse(await aloft.exportFrom(panel('Breaks'), 'json'))
  expect((await aloft.run(...wordsOf(provenance.command))).rows).toContainEqual(
    expect.objectContaining({ station: ALBATROSS.id, time: month, status: 'moved' }),
  )
})
