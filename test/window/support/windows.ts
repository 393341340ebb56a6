// The desktop and the browser behind one face: { page, chooseFiles, saveFile, close }.
import { join, resolve } from 'node:path'
import { _electron } from '@playwright/test'
import { serve } from '../../support/aloft'
import { serveHosted } from '../../support/hosted'
import { QUIET_FLAGS } from './runtimes'

export async function openDesktop(executablePath, library, folder, env) {
  const launch = {
    executablePath,
    args: [
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...QUIET_FLAGS,
      `--user-data-dir=${join(folder, 'profile')}`,
      resolve('.'),
    ],
    env: { ...process.env, ALOFT_LIBRARY: library, ...env },
  }
  const app = await _electron.launch(launch)
  const page = await app.firstWindow()
  // The app answers the page's objection to closing itself; Playwright must not try to as well.
  page.on('dialog', () => {})
  return {
    app,
    launch,
    page,
    async chooseFiles(paths, click) {
      await app.evaluate(({ dialog }, filePaths) => {
        dialog.showOpenDialog = async () => ({ canceled: false, filePaths })
      }, paths)
      await click()
    },
    async saveFile(path, click) {
      await app.evaluate(({ dialog }, filePath) => {
        dialog.showSaveDialog = async () => ({ canceled: false, filePath })
      }, path)
      await click()
      await page.getByText(path).waitFor()
    },
    async close() {
      // Clean-up after a failed relaunch closes again, and must not hide that failure.
      if (page.isClosed()) return app.close()
      // Set last: a test's own answer, left in place, could keep the app open for ever.
      await app.evaluate(({ dialog }) => {
        dialog.showMessageBoxSync = (_, { buttons }) => buttons.indexOf('Quit')
      })
      await app.close()
    },
  }
}

/** Given `env`, the server is a new process. */
export async function openBrowser(browser, library, env) {
  const server = await (env ? serve(library, env) : serveHosted(library))
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    timezoneId: 'Pacific/Auckland',
    permissions: ['clipboard-read', 'clipboard-write'],
  })
  const page = await context.newPage()
  return {
    page,
    address: server.address,
    async chooseFiles(paths, click) {
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), click()])
      await chooser.setFiles(paths)
    },
    async saveFile(path, click) {
      const wanted = (download) => !download.suggestedFilename().endsWith('.provenance.json')
      const [download] = await Promise.all([page.waitForEvent('download', wanted), click()])
      await download.saveAs(path)
    },
    async close() {
      await context.close()
      await server.stop()
    },
  }
}
