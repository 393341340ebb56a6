import { expect } from '@playwright/test'
import { hostedOn } from '../../support/hosted'
import { madeOnce } from '../../support/made-once'

/** A library with the sample data, made once in `folder`, which Playwright empties for each run. */
export const sampleLibrary = (folder) =>
  madeOnce(folder, 'samples.sqlite', async (path) =>
    expect((await hostedOn(path)('demo')).status).toBe(0),
  )
