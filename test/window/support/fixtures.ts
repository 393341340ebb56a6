import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test as base, chromium, expect } from '@playwright/test'
import Database from 'better-sqlite3'
import { hostedOn } from '../../support/hosted'
import { findChromium, findElectron, QUIET_FLAGS } from './runtimes'
import { sampleLibrary } from './sample-library'
import { openBrowser, openDesktop } from './windows'

export { expect }

export const test = base.extend({
  /** Opens a window of this project's kind, or says why there can be none. */
  runtime: [
    async ({ browserName }, use, { project }) => {
      const desktop = project.name === 'desktop'
      const { path, lack } = desktop ? findElectron() : findChromium()
      if (lack && process.env.CI) throw new Error(`The ${project.name} tests cannot run: ${lack}.`)
      if (lack) console.warn(`Skipping the ${project.name} tests in ${browserName}: ${lack}.`)
      const browser =
        path && !desktop && (await chromium.launch({ executablePath: path, args: QUIET_FLAGS }))
      await use({
        lack,
        open: (library, folder, env) =>
          desktop ? openDesktop(path, library, folder, env) : openBrowser(browser, library, env),
      })
      if (browser) await browser.close()
    },
    { scope: 'worker' },
  ],

  /** A test's own library, with the command line and a window on it. An error in the page fails the test. */
  aloft: async ({ runtime }, use, testInfo) => {
    testInfo.skip(Boolean(runtime.lack), runtime.lack)
    const folder = testInfo.outputPath()
    mkdirSync(folder, { recursive: true })
    const library = join(folder, 'library.sqlite')
    const errors = []
    let window

    const aloft = {
      folder,
      library,
      errors,
      run: hostedOn(library),
      /** Gives the file's path. */
      write(name, content) {
        writeFileSync(join(folder, name), content)
        return join(folder, name)
      },
      useSamples: async () =>
        copyFileSync(await sampleLibrary(testInfo.project.outputDir), library),

      /** Opens the window, after closing one that is open, and gives its page. */
      async open(env = undefined) {
        // A restart is a real one, of which nothing in memory survives.
        if (window) env ??= {}
        await window?.close()
        aloft.window = window = await runtime.open(library, folder, env)
        const { page, address } = window
        page.setDefaultTimeout(45_000)
        await page.emulateMedia({ reducedMotion: 'reduce' })
        page.on('pageerror', (error) => errors.push(error.message))
        page.on(
          'console',
          (line) => ['error', 'warning'].includes(line.type()) && errors.push(line.text()),
        )
        if (address) await page.goto(address)
        await page.getByRole('heading', { level: 1 }).waitFor()
        return page
      },

      /** Makes writers wait, so that a job stays running, until the result is called. */
      lockLibrary() {
        const database = new Database(library).exec('BEGIN IMMEDIATE')
        return () => database.close()
      },

      goTo: (view) =>
        window.page.getByRole('navigation').getByRole('button', { name: view }).click(),

      /** A control of the selection bar. "Station" must not find the picker's list of stations. */
      selection: (name) =>
        window.page.getByRole('banner').getByLabel(new RegExp(`^(?!Stations)${name}`)),

      /** Types into the station picker, and takes the first match. */
      async pick(text) {
        await aloft.selection('Station').fill(text)
        await window.page.getByRole('listbox').getByRole('option').first().click()
      },

      /** Unfolds the settings of monthly means for as long as `use` takes. */
      async withMeans(use) {
        await aloft.selection('Monthly means').click()
        const popover = window.page.getByRole('dialog', { name: 'Monthly means' })
        await use((name) => popover.getByLabel(new RegExp(`^ *${name}`)))
        await window.page.keyboard.press('Escape')
      },
      monthNeeds: (rule) => aloft.withMeans((field) => field('A month needs').selectOption(rule)),

      importFiles: (...paths) =>
        window.chooseFiles(paths, () =>
          window.page.getByRole('button', { name: 'Import files…' }).click(),
        ),

      /** Waits until no result on the page is being computed. */
      settled: () => expect(window.page.locator('[aria-busy=true], .state.busy')).toHaveCount(0),

      /** Exports the exhibit in `panel` through the dialog, and gives the file's content. */
      async exportFrom(panel, format) {
        const path = join(mkdtempSync(join(folder, 'export-')), `exhibit.${format}`)
        await aloft.settled()
        await panel.getByRole('button', { name: 'Export' }).click()
        const dialog = window.page.getByRole('dialog')
        await dialog.getByRole('radio', { name: format.toUpperCase() }).click()
        await window.saveFile(path, () => dialog.getByRole('button', { name: /^Save/ }).click())
        return readFileSync(path, ['png', 'pdf'].includes(format) ? 'latin1' : 'utf8')
      },
    }
    await use(aloft)
    if (testInfo.status !== testInfo.expectedStatus) {
      await window?.page.screenshot({ path: join(folder, 'failure.png') }).catch(() => {})
    }
    await window?.close()
    expect(errors).toEqual([])
  },
})
