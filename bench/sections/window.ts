import { copyFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Locator, Page } from '@playwright/test'
import { median } from '@core/statistics'
import { stationArchive } from '../inputs/station-archive'
import { STATIONS, stationLibrary, SURVEY_PREFIX, SURVEY_STATIONS } from '../inputs/station-library'
import { withScratch } from '../support/files'
import { duration, judgeAtMost, table } from '../support/markdown'
import { findDesktop, longestStall, type Desktop } from '../window/desktop'
import { settled, timeRedraw } from '../window/redraw'

/** What was timed, its tries and its limit, in seconds. */
type Timing = [title: string, tries: number[], limit: number]

const LAUNCHES = 3
const LEVELS = ['850 hPa', '300 hPa', '100 hPa', '50 hPa', '700 hPa']
/** At 16 levels and two hours. */
const SURVEY_SERIES = SURVEY_STATIONS * 16 * 2

export async function benchWindow(): Promise<string> {
  const open = findDesktop()
  const [stations, archive] = [await stationLibrary(), await stationArchive(1)]
  return withScratch(async (folder) => {
    const library = join(folder, 'library.sqlite')
    copyFileSync(stations, library)
    const launches: number[] = []
    let desktop: Desktop | undefined
    try {
      do {
        await desktop?.close()
        const started = performance.now()
        desktop = await open(library, folder)
        desktop.page.setDefaultTimeout(300_000)
        await waitForStations(desktop.page, STATIONS)
        launches.push((performance.now() - started) / 1000)
      } while (launches.length < LAUNCHES)

      const timings: Timing[] = [
        ['Launch to a usable Library view', launches, 2],
        ...(await timeMethods(desktop.page)),
        ...(await timeProfile(desktop.page)),
        await timeImport(desktop, archive.path),
      ]
      const electron = await desktop.app.evaluate(() => process.versions.electron)
      const header = [
        `${STATIONS} stations, Electron ${electron}`,
        'Median',
        'Slowest',
        'Tries',
        'Limit',
        'Result',
      ]
      return table(header, timings.map(describe))
    } finally {
      await desktop?.close()
    }
  })
}

function describe([title, tries, limit]: Timing): string[] {
  const times = [median(tries), Math.max(...tries)].map(duration)
  return [
    title,
    ...times,
    String(tries.length),
    duration(limit),
    judgeAtMost(median(tries), { floor: limit }),
  ]
}

async function timeMethods(page: Page): Promise<Timing[]> {
  await goTo(page, 'Methods')
  const levels = await timeEach(page, LEVELS, (level) =>
    selection(page, 'Level').selectOption(level),
  )
  await page.getByRole('button', { name: 'Settings of Loess fill, then STL' }).click()
  const field = page.getByLabel('Trend window')
  const settings = await timeEach(page, ['31', '61', '91', '121', '151'], async (rows) => {
    await field.fill(rows)
    await field.press('Enter')
  })
  return [
    ['Methods: another level, five methods', levels, 0.15],
    ['Methods: another setting', settings, 0.15],
  ]
}

async function timeProfile(page: Page): Promise<Timing[]> {
  await goTo(page, 'Profile')
  const levels = await timeEach(page, LEVELS, (level) =>
    selection(page, 'Level').selectOption(level),
  )
  const profiles = await timeEach(page, [1, 2, 3, 4, 5], async (index) => {
    await selection(page, 'Station').fill('ZZXSIM')
    await page.getByRole('listbox').getByRole('option').nth(index).click()
  })

  await page.getByRole('button', { name: 'Add stations' }).click()
  await page.getByLabel('Find a station').fill(SURVEY_PREFIX)
  await page.getByRole('button', { name: 'Add all listed' }).click()
  await page.keyboard.press('Escape')
  const survey = await timeRedraw(page, () => page.getByRole('radio', { name: 'Survey' }).click())
  const rows = await page.locator('.exhibit [aria-rowcount]').getAttribute('aria-rowcount')
  if (Number(rows) !== SURVEY_SERIES + 1)
    throw new Error(`With its header, the survey has ${rows} rows.`)
  return [
    ['Profile: another level', levels, 0.15],
    ['Profile: another station, 16 levels', profiles, 0.5],
    [`Profile: the survey of ${SURVEY_SERIES} series`, [survey], 10],
  ]
}

async function timeImport(desktop: Desktop, archive: string): Promise<Timing> {
  const { page } = desktop
  await page.getByRole('navigation').getByRole('button', { name: 'Library' }).click()
  await settled(page)
  const stall = await longestStall(desktop, async () => {
    await desktop.chooseFiles([archive], () =>
      page.getByRole('button', { name: 'Import files…' }).click(),
    )
    await waitForStations(page, STATIONS + 1)
  })
  return ['Import: longest stall of the main process', [stall], 0.05]
}

async function timeEach<Choice>(
  page: Page,
  choices: Choice[],
  choose: (choice: Choice) => Promise<unknown>,
): Promise<number[]> {
  const seconds: number[] = []
  for (const choice of choices) seconds.push(await timeRedraw(page, () => choose(choice)))
  return seconds
}

async function goTo(page: Page, view: string): Promise<void> {
  await page.getByRole('navigation').getByRole('button', { name: view }).click()
  await page.locator('.exhibit [role=img] > div').first().waitFor()
}

const selection = (page: Page, name: string): Locator =>
  page.getByRole('banner').getByLabel(new RegExp(`^${name}`))

/** A view is up, and the status line shows no job. Asked at every frame, which a locator is not. */
async function waitForStations(page: Page, count: number): Promise<void> {
  await page.waitForFunction(
    (words) =>
      document.querySelector('h1') &&
      document.querySelector('footer[aria-label=Jobs]')?.textContent?.includes(words),
    `${count} stations and`,
  )
}
