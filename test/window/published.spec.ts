import { expect } from '@playwright/test'
import { startArchiveServer } from '../support/archive-server'
import { publishedFiles } from '../support/published-text'
import { test } from './support/fixtures'

test('a published record is fetched with one click, and nothing else is @desktop', async ({
  aloft,
}) => {
  const server = await startArchiveServer(publishedFiles())
  delete server.files['published/oni.data']
  try {
    const page = await aloft.open({ ALOFT_IGRA_URL: server.url })
    await page.getByRole('button', { name: 'Download…' }).click()
    const dialog = page.getByRole('dialog')
    await expect(dialog).toContainText('British Antarctic Survey')
    expect(server.requests).toEqual([])
    await dialog.getByRole('button', { name: 'Fetch Oceanic Niño Index' }).click()
    await dialog.getByRole('button', { name: 'Fetch RATPAC-A' }).click()
    await expect(dialog.getByRole('alert')).toContainText('HTTP 404')
    await expect(dialog.getByRole('status')).toContainText('In the library as “ratpac”')
    expect(server.requests).toHaveLength(2)
  } finally {
    await server.close()
  }
})
