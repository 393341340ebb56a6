import { copyFileSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import Database from 'better-sqlite3'
import { EVERY_FORMAT, ID, listed, sounding2 } from '../library/igra-text'
import { expect, test } from './support/fixtures'

const OTHER = 'AYM00089998'

const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const held = (page) => page.getByRole('table', { name: 'Stations and series held' })

test('the window follows a file that is replaced or removed, and restores a backup @both', async ({
  aloft,
}) => {
  const backup = join(aloft.folder, 'backup.sqlite')
  await aloft.run('import', aloft.write('data.txt', EVERY_FORMAT['data.txt']), '--library', backup)
  await aloft.run(
    'import',
    aloft.write('other.txt', sounding2('2000-01-01 00', [{ t: 1 }], { id: OTHER })),
  )
  const page = await aloft.open()
  await expect(held(page)).toContainText(OTHER)
  copyFileSync(backup, aloft.library)
  await expect(page.getByText('The library’s file was replaced')).toBeVisible()
  await expect(held(page)).toContainText(ID)
  rmSync(aloft.library)
  await expect(page.getByText(/has been removed/)).toBeVisible()
  await button(page, 'Restore a backup…').click()
  const dialog = page.getByRole('dialog')
  const restore = async (file) => {
    await aloft.window.chooseFiles([file], () => button(dialog, 'Restore…').click())
    await button(dialog, 'Replace library').click()
  }
  await restore(join(aloft.folder, 'data.txt'))
  await expect(dialog.getByRole('alert')).toContainText('data.txt is not an Aloft library')
  await button(dialog, 'Start afresh').click()
  await expect(page.getByText('Welcome to Aloft')).toBeVisible()
  await restore(backup)
  await expect(dialog).toContainText(/Restored backup\.sqlite.*kept as .*before-restore/)
  await page.keyboard.press('Escape')
  await expect(held(page)).toContainText(ID)
})

test('the copy of a damaged library says so, and replaces no backup @desktop', async ({
  aloft,
}) => {
  await aloft.run('import', aloft.write('data.txt', EVERY_FORMAT['data.txt']))
  new Database(aloft.library).exec('UPDATE value_years SET cells = hours').close()
  const earlier = aloft.write('earlier.sqlite', 'An earlier backup.')
  const page = await aloft.open()
  await button(page, 'Library file…').click()
  const alert = page.getByRole('dialog').getByRole('alert')
  await aloft.window.saveFile(earlier, () => button(page, 'Back up…').click())
  await expect(alert).toContainText('copy of a damaged library')
  expect(readFileSync(earlier, 'utf8')).toBe('An earlier backup.')
  await aloft.window.saveFile(`${earlier}-2`, () => button(page, 'Back up…').click())
  await expect(alert).toContainText(/The library is damaged.*temperature in 2000/)
})

test('the selection follows an IGRA 1 station to its IGRA 2 ID @desktop', async ({ aloft }) => {
  const both = EVERY_FORMAT['89999.dat'] + EVERY_FORMAT['89999.dat'].replaceAll('89999', '89998')
  await aloft.run(
    'import',
    aloft.write('both.dat', both),
    aloft.write('list.txt', listed(ID, 'TEST')),
  )
  const chosen = { reference: { kind: 'station', name: '89999' }, group: ['89999', '89998'] }
  const settings = aloft.write(
    'library.sqlite-window.json',
    JSON.stringify({ ...chosen, format: 2 }),
  )
  await aloft.open()
  await expect
    .poll(() => JSON.parse(readFileSync(settings, 'utf8')))
    .toMatchObject({ reference: { name: ID }, group: [ID, '89998'] })
})
