import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { zipSync } from 'fflate'
import { event, sounding2 } from '../library/igra-text'
import { startArchiveServer } from '../support/archive-server'
import { parseCsv } from '../support/csv'
import { countryList, stationList, writeNetwork } from '../support/station-network'
import { expect, test } from './support/fixtures'

const listOf = (page) => page.getByRole('table', { name: 'Station list' })
const namesOf = (page) => listOf(page).locator('tbody td:first-child')
const chosenOf = (page) => listOf(page).locator('[aria-current] td:first-child')
const button = (page, name) => page.getByRole('button', { name, exact: true })
const tab = (page, name) => page.getByRole('radio', { name })

/** The middle and half-sizes of the fitted map: its pane less a legend of 64 and margins of 36 and 20. */
async function paneOf(page) {
  const { x, y, width, height } = await page.getByRole('application').boundingBox()
  return {
    x: x + width / 2,
    y: y + (height - 64) / 2,
    across: width / 2 - 36,
    down: (height - 64) / 2 - 20,
  }
}

/** On the south polar map, 40° from the pole reach the rim and Greenwich points up. */
async function southPolar(page, longitude, latitude) {
  const { x, y, across, down } = await paneOf(page)
  const [radius, angle] = [
    (Math.min(across, down) * (90 + latitude)) / 40,
    (longitude * Math.PI) / 180,
  ]
  return [x + radius * Math.sin(angle), y - radius * Math.cos(angle)]
}

const colourAt = (page, point) =>
  page.locator('canvas').evaluate((canvas, [x, y]) => {
    const { left, top } = canvas.getBoundingClientRect()
    const copy = new OffscreenCanvas(1, 1).getContext('2d')
    copy.drawImage(canvas, -Math.floor(x - left), -Math.floor(y - top))
    return [...copy.getImageData(0, 0, 1, 1).data.slice(0, 3)]
  }, point)

test('stations are found, chosen on the map, grouped and analysed', async ({ aloft }) => {
  await aloft.run('import', ...writeNetwork(aloft.folder))
  const page = await aloft.open()
  await aloft.goTo('Stations')
  await expect(page.getByText('8 stations, 4 held')).toBeVisible()
  await expect(listOf(page).getByRole('row', { name: /WANDERER/ })).toContainText('mobile')
  await expect(page.getByRole('img', { name: 'Stations in sight: 7.' })).toBeVisible()

  const world = await paneOf(page)
  const tooltip = page.getByRole('tooltip')
  await page.mouse.move(world.x + world.across, world.y)
  await expect(tooltip).toContainText('DATELINE EAST')
  await page.mouse.move(world.x - world.across, world.y)
  await expect(tooltip).toContainText('DATELINE WEST')

  await page.getByLabel('Search stations').fill('petrel')
  await expect(namesOf(page)).toHaveText(['PETREL BAY'])
  await tab(page, 'South polar').click()
  await page.mouse.click(...(await southPolar(page, 90, -70)))
  await expect(tooltip).toContainText('90.0% of months observed')
  await expect(chosenOf(page)).toHaveText(['PETREL BAY'])
  await expect(aloft.selection('Station')).toHaveValue(/PETREL BAY/)

  // Painted where the algebra puts them, in the colours of 30 to 45 years and of 60 to 75.
  await page.getByLabel('Search stations').clear()
  await expect(page.getByText('Not drawn: 1 station')).toBeVisible()
  const [pole, petrel] = [await southPolar(page, 0, -90), await southPolar(page, 90, -70)]
  await expect.poll(() => colourAt(page, pole)).toEqual([0x44, 0x39, 0x83])
  for (const point of [petrel, await southPolar(page, 179.5, -60)]) {
    expect(await colourAt(page, point)).toEqual([0x26, 0x82, 0x8e])
  }
  await page.mouse.move(...(await southPolar(page, -179.5, -75)))
  await expect(tooltip).toContainText('ICE <b>WEST</b>')

  await page.getByRole('application').focus()
  for (const key of '++++') await page.keyboard.press(key)
  await expect(page.getByRole('img', { name: 'Stations in sight: 1.' })).toBeVisible()
  await page.mouse.move(...pole)
  await page.mouse.down()
  await page.mouse.move(pole[0] + 40, pole[1])
  await page.mouse.up()
  await page.keyboard.press('ArrowUp')
  await expect.poll(() => colourAt(page, [pole[0] + 40, pole[1] + 60])).toEqual([0x44, 0x39, 0x83])

  // The table brings a station into sight, and a box on the map adds to the choice.
  await namesOf(page).getByText('FJORD').click()
  await expect(tab(page, 'World')).toBeChecked()
  await expect(button(page, 'Analyse')).toBeDisabled()
  await tab(page, 'South polar').click()
  await page.keyboard.down('Shift')
  await page.mouse.move(pole[0] - 20, pole[1] - 20)
  await page.mouse.down()
  await page.mouse.move(petrel[0] + 20, petrel[1] + 20)
  await page.mouse.up()
  await page.keyboard.up('Shift')
  await expect(chosenOf(page)).toHaveText(['POLE CAMP', 'PETREL BAY', 'FJORD'])

  await button(page, 'Save as group…').click()
  await page.getByRole('dialog').getByLabel('Name').fill('Trio')
  await page.keyboard.press('Enter')
  await page.getByLabel('Group', { exact: true }).selectOption('Trio')
  await expect(namesOf(page)).toHaveCount(3)

  await tab(page, 'Trend').click()
  await expect(listOf(page).getByRole('row', { name: /PETREL/ })).toContainText(/−0\.(49|50)\d\*/)
  const csv = await aloft.exportFrom(page.getByRole('region', { name: 'Trend' }), 'csv')
  const { rows } = await aloft.run('stations', '--group', 'Trio', '--colour', 'trend')
  expect(parseCsv(csv)).toEqual(rows)

  await button(page, 'Filters').click()
  await page.getByLabel('Complete, at least').fill('95')
  await page.keyboard.press('Enter')
  await page.keyboard.press('Escape')
  await expect(namesOf(page)).toHaveText(['POLE CAMP'])
  await button(page, 'Remove this group').click()
  await button(page, 'Remove').click()
  await expect(namesOf(page)).toHaveText(['POLE CAMP', 'ICE EAST', 'ICE <b>WEST</b>'])

  await button(page, 'Analyse').click()
  await expect(page.getByRole('navigation').locator('[aria-current]')).toHaveText('Profile')
  await expect(aloft.selection('Station')).toHaveValue(/POLE CAMP/)
})

test('without the list, held stations are drawn and the list is one click away', async ({
  aloft,
}) => {
  const launch = (id) => sounding2('2000-01-01 00', [{ t: -300 }], { id, lat: -70, lon: 90 })
  const archive = await startArchiveServer({
    'doc/igra2-station-list.txt': stationList,
    'doc/igra2-country-list.txt': countryList,
    'doc/igra2-metadata.txt': event('2000 02 99 99 1', 'CHANGE SONDE MODEL', 'OLD', 'NEW'),
    'access/data-por/GLM00099007-data.txt.zip': zipSync({
      'data.txt': Buffer.from(launch('GLM00099007')),
    }),
  })
  try {
    writeFileSync(join(aloft.folder, 'one.txt'), launch('AYM00099002'))
    await aloft.run('import', join(aloft.folder, 'one.txt'))
    const page = await aloft.open({ ALOFT_IGRA_URL: archive.url })
    await aloft.goTo('Stations')
    await tab(page, 'South polar').click()
    await page.mouse.move(...(await southPolar(page, 90, -70)))
    await expect(page.getByRole('tooltip')).toContainText('70.00°S, 90.00°E')

    await button(page, 'Download the list').click()
    await namesOf(page).getByText('FJORD').click()
    await expect(button(page, 'Download the list')).toBeHidden()
    await button(page, 'Download').click()
    await expect(page.getByText('8 stations, 2 held')).toBeVisible()
  } finally {
    await archive.close()
  }
})

test('a misspelt name finds its station, and one click gives more stations a trend', async ({
  aloft,
}) => {
  await aloft.run('import', ...writeNetwork(aloft.folder))
  const page = await aloft.open()
  await aloft.goTo('Stations')
  await page.getByLabel('Search stations').fill('Pétrell-Bai')
  await expect(namesOf(page)).toHaveText([/PETREL BAY/])
  await page.getByLabel('Search stations').fill('Wandrer')
  await expect(namesOf(page)).toHaveText([/WANDERER/])
  await expect(page.getByText('These names are the nearest')).toBeVisible()

  await page.getByLabel('Search stations').fill('')
  await tab(page, 'Trend').click()
  await aloft.selection('From').fill('1971-01')
  await aloft.selection('From').press('Enter')
  await button(page, 'From 1981-01, To 2020-12').click()
  await expect(page.getByText('false discovery rate over 3 stations')).toBeVisible()
})
