import { expect } from './fixtures'

export const VIEWS = ['Library', 'Stations', 'Gaps', 'Breaks', 'Methods', 'Profile', 'Simulate']

/** Shows each view with a finished result for a sample station, and calls `visit` there. */
export async function tour(aloft, visit) {
  const { page } = aloft.window
  await aloft.pick('SKUA POINT')
  for (const view of VIEWS) {
    await aloft.goTo(view)
    if (view === 'Stations') await page.getByRole('radio', { name: /^South/ }).click()
    if (view === 'Breaks') {
      await page.getByLabel('Stations to adjust').selectOption('station')
      await page.getByRole('button', { name: 'Homogenise', exact: true }).click()
    }
    if (view === 'Simulate') {
      await page.getByLabel('Runs', { exact: true }).fill('40')
      await page.getByRole('button', { name: 'Run', exact: true }).click()
      await page.getByText('No run exceeds its bound.').waitFor()
    }
    const drawn = view === 'Library' ? 'table' : 'section.exhibit :is(canvas, [role=img] svg)'
    await page.locator(`main ${drawn}`).first().waitFor()
    await aloft.settled()
    await expect(page.getByRole('contentinfo')).toContainText('in the library')
    await visit(view)
  }
}

export const switchTheme = (page) =>
  page
    .getByRole('navigation')
    .getByRole('button', { name: /^(Dark|Light)$/ })
    .click()
