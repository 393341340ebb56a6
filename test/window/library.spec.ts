import { existsSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { strToU8, zipSync } from 'fflate'
import { EVERY_FORMAT, ID, listed } from '../library/igra-text'
import { startArchiveServer } from '../support/archive-server'
import { expect, test } from './support/fixtures'

const HOSTILE = '<img src=x onerror=alert(1)>'

function write({ folder }, name, content) {
  writeFileSync(join(folder, name), content)
  return join(folder, name)
}

const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const held = (page) => page.getByRole('table', { name: 'Stations and series held' })

test('a table is previewed, asked about, corrected, kept and removed', async ({ aloft }) => {
  const page = await aloft.open()
  const table = `date,${HOSTILE},rain (mm)\n01/02/2001,1,10\n03/04/2001,2,20\n05/06/2001,4,40\n`
  await aloft.importFiles(write(aloft, 'days.csv', table))
  const dialog = page.getByRole('dialog')
  await expect(dialog.getByRole('cell', { name: HOSTILE })).toBeVisible()
  await expect(button(dialog, 'Add to library')).toBeDisabled()

  await dialog.getByRole('group', { name: 'Question' }).getByRole('button').first().click()
  await expect(dialog.getByRole('img', { name: 'The series as it was read' })).toBeVisible()
  await dialog.getByLabel('Value column', { exact: true }).selectOption({ index: 3 })
  await expect(dialog.getByLabel('Unit')).toHaveValue('mm')
  await dialog.getByLabel('Name').fill(HOSTILE)
  await button(dialog, 'Add to library').click()
  await expect(held(page)).toContainText(HOSTILE)
  await expect(page.locator('img[src=x]')).toHaveCount(0)
  const { rows } = await aloft.run('series', HOSTILE)
  expect(rows[0]).toMatchObject({ time: '2001-02-01', value: '10' })

  await button(page, 'Remove…').click()
  await button(dialog, 'Keep it').click()
  await button(page, 'Remove…').click()
  await button(dialog, 'Remove').click()
  await expect(page.getByText('Welcome to Aloft')).toBeVisible()
})

test('every warning about a table is in sight, and its advice is a button', async ({ aloft }) => {
  const page = await aloft.open()
  await aloft.importFiles(resolve('test/fixtures/tables/02-minus-one-daily.csv'))
  const dialog = page.getByRole('dialog')
  const warnings = dialog.getByRole('list', { name: 'Warnings' }).getByRole('listitem')
  await expect(warnings).toHaveText([/from column 5/, /-1 \(12 values\) was read as missing/])
  await expect(warnings.last()).toBeInViewport({ ratio: 1 })
  await button(dialog, 'Missing values none').click()
  await expect(dialog).toContainText('60 values and 0 marked missing')
})

test('a refused file gives what is readable, and the command line may write meanwhile', async ({
  aloft,
}) => {
  const page = await aloft.open()
  await aloft.importFiles(
    write(aloft, 'data.txt', EVERY_FORMAT['data.txt'].replace(' -301', ' -3x1')),
  )
  await expect(page.getByRole('alert')).toContainText(/data\.txt.*line 3/)
  await button(page, 'Import what is readable').click()
  await expect(page.getByRole('list', { name: 'Skipped lines' })).toContainText('Line 3')
  await expect(page.getByRole('alert')).toHaveCount(0)

  expect((await aloft.run('import', write(aloft, 'list.txt', listed(ID, HOSTILE)))).status).toBe(0)
  await page.evaluate(() => window.dispatchEvent(new Event('focus')))
  await expect(held(page)).toContainText(HOSTILE)

  await button(page, 'See a sounding').click()
  await button(page, 'Later').click()
  await expect(page.getByRole('table', { name: 'Levels of the sounding' })).toContainText('removed')

  await page.getByRole('radio', { name: 'Import history' }).click()
  await page.getByRole('cell', { name: 'data.txt' }).click()
  await expect(page.getByRole('region', { name: 'Details' })).toContainText('1 line skipped')

  await button(page, 'Library file…').click()
  await button(page, 'Check integrity').click()
  await expect(page.getByRole('dialog')).toContainText('The library is sound')
  const copy = join(aloft.folder, 'copy.sqlite')
  await aloft.window.saveFile(copy, () => button(page, 'Back up…').click())
  expect((await aloft.run('library', '--library', copy)).rows).toMatchObject([{ soundings: '2' }])
})

test('a cancelled import or download leaves nothing, and the download then resumes', async ({
  aloft,
}) => {
  const server = await startArchiveServer({
    [`access/data-por/${ID}-data.txt.zip`]: zipSync({ a: strToU8(EVERY_FORMAT['data.txt']) }),
  })
  try {
    const page = await aloft.open({ ALOFT_IGRA_URL: `${server.url}elsewhere/` })
    const cancel = async (job) => {
      await button(page.getByRole('group', { name: job }), 'Cancel').click()
      await expect(page.getByText('Welcome to Aloft')).toBeVisible()
    }
    // While another writer holds the library, the import cannot end before it is cancelled.
    await expect(page.getByText('Welcome to Aloft')).toBeVisible()
    const unlock = aloft.lockLibrary()
    await aloft.importFiles(write(aloft, 'data.txt', EVERY_FORMAT['89999.dat']))
    await cancel('Importing')
    unlock()

    const download = async () => {
      await button(page, 'Download…').click()
      const dialog = page.getByRole('dialog')
      await dialog.getByLabel(/^Stations/).fill(ID)
      await dialog.getByLabel(/^The station list/).uncheck()
      if (await dialog.getByLabel(/address/).isHidden())
        await dialog.getByText('Use a mirror').click()
      await dialog.getByLabel(/address/).fill(server.url)
      await button(dialog, 'Download').click()
    }
    server.faults.push({ stallAfter: 100 })
    await download()
    await page.getByText(/^Downloading AYM/).waitFor()
    await cancel('Downloading')
    await download()
    await expect(held(page)).toContainText('2 soundings')
    expect(server.requests.at(-1).headers.range).toBe('bytes=100-')
  } finally {
    await server.close()
  }
})

test('another library can be opened when this one cannot be read @desktop', async ({ aloft }) => {
  const [other, fresh] = ['other', 'fresh'].map((name) => join(aloft.folder, `${name}.sqlite`))
  const data = write(aloft, 'data.txt', EVERY_FORMAT['data.txt'])
  await aloft.run('import', data, '--library', other)
  writeFileSync(aloft.library, 'This is no library at all.')
  const page = await aloft.open()
  await button(page, 'Use another library…').click()
  await aloft.window.chooseFiles([data], () => button(page, 'Open…').click())
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('data.txt')
  await aloft.window.chooseFiles([other], () => button(page, 'Open…').click())
  await expect(held(page)).toContainText(ID)

  const answerSaveDialog = (path) =>
    aloft.window.app.evaluate(({ dialog }, filePath) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath })
    }, path)
  await button(page, 'Library file…').click()
  await answerSaveDialog(other)
  await page.getByRole('button', { name: /^Back up/ }).click()
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('a library in use')

  await answerSaveDialog(fresh)
  await button(page, 'New…').click()
  await expect(page.getByText('Welcome to Aloft')).toBeVisible()
  expect(existsSync(fresh)).toBe(true)
})
