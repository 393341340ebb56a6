import { SAMPLE_NETWORK } from '../../src/core/samples/sample-network'
import { wordsOf } from '../support/aloft'
import { accessibilityFaults } from './support/axe'
import { expect, test } from './support/fixtures'
import { writeNetwork } from './support/small-network'

const [ALBATROSS] = SAMPLE_NETWORK

test('a suspected step is homogenised in a click, edited, and kept in the library', async ({
  aloft,
}) => {
  await aloft.run('import', ...writeNetwork(aloft))
  const page = await aloft.open()
  const panel = (name) => page.getByRole('region', { name, exact: true })
  const button = (name) => page.getByRole('button', { name, exact: true })
  const tab = (name) => page.getByRole('radio', { name, exact: true }).click()
  const row = (month) => panel('Breaks').getByRole('row', { name: new RegExp(`^${month}`) })
  const add = async (month) => {
    await page.getByLabel('Month of a break').fill(month)
    await button('Add there').click()
  }

  await aloft.goTo('Profile')
  await expect(page.getByRole('note')).toContainText('See it in the Breaks view')
  await expect(page.getByRole('note')).not.toContainText('aloft homogenise')
  const unlock = aloft.lockLibrary()
  await button('Homogenise').click()
  await page
    .getByRole('group', { name: /^Homogenising/ })
    .getByRole('button', { name: 'Cancel' })
    .click()
  unlock()
  await expect(button('Homogenise')).toBeEnabled()
  await expect(aloft.selection('Dataset')).toBeDisabled()

  await button('Homogenise').click()
  await expect(panel('Trend profile').getByText('adjusted', { exact: true })).toBeVisible()
  await expect(aloft.selection('Dataset')).toHaveValue('igra')
  const numbers = page.getByRole('group', { name: 'Trend at each level' })
  await expect(numbers).toContainText('adjusted')
  expect(await numbers.evaluate((box) => box.scrollWidth - box.clientWidth)).toBe(0)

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

  await page.reload()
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

  // The loss of a witness outdates the dataset, and running it again keeps the edits.
  await aloft.goTo('Library')
  await page.getByRole('cell', { name: /KITTIWAKE/ }).click()
  await button('Remove…').click()
  await button('Remove').click()
  await expect(aloft.selection('Station')).toHaveValue(/ALBATROSS/)
  await page
    .getByRole('cell', { name: /^adjusted/ })
    .first()
    .click()
  await expect(page.getByRole('main')).toContainText(/Your edits\s*1/)
  await button('See its breaks').click()
  await button('Run again').click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('4 stations')
  await expect(page.getByRole('main').getByRole('status')).toHaveCount(0)
  await aloft.pick('ALBATROSS')
  await tab('Station')
  await expect(row(month)).toContainText('moved from 2010-07')
})
