import { expect } from '@playwright/test'
import { madeOnce } from '../../support/made-once'
import { hostedOn } from './hosted'

/** A library with the sample data, made once in `folder`, which Playwright empties for each run. */
export const sampleLibrary = (folder) =>
  madeOnce(folder, 'samples.sqlite', async (path) =>
    expect((await hostedOn(path)('demo')).status).toBe(0),
  )
