// Makes the pictures in docs/images, from the sample data.
import { test } from '../window/support/fixtures'
import { tour } from '../window/support/tour'

test('the views', async ({ aloft }) => {
  await aloft.useSamples()
  const page = await aloft.open()
  await tour(aloft, async (view) => {
    await page.mouse.move(0, 0)
    if (!['Library', 'Breaks'].includes(view))
      await page.screenshot({ path: `docs/images/${view.toLowerCase()}.png` })
  })
})

test('the breaks of the sample network', async ({ aloft }) => {
  const page = await aloft.open()
  await aloft.goTo('Breaks')
  await page.getByRole('button', { name: 'Try it on a simulated network' }).click()
  await page
    .getByRole('option', { name: /^Sample network/, selected: true })
    .waitFor({ state: 'attached' })
  await page.getByRole('button', { name: 'Homogenise', exact: true }).click()
  await page.getByRole('region', { name: 'Breaks' }).waitFor()
  await page.getByRole('radio', { name: 'Station' }).click()
  await page
    .getByRole('region', { name: /^Size at/ })
    .locator('[role=img]')
    .waitFor()
  await aloft.settled()
  await page.mouse.move(0, 0)
  await page.screenshot({ path: 'docs/images/breaks.png' })
})
