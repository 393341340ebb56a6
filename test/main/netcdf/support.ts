import { readFileSync } from 'node:fs'
import { onTestFinished } from 'vitest'
import { unwatchedJob } from '@core/progress'
import { previewNetcdf, readNetcdf } from '@main/netcdf/read-netcdf'

export const fixture = (name) => `test/fixtures/netcdf/${name}.nc`

/** Made by generate.py in that folder. */
export const { cases, far } = JSON.parse(readFileSync('test/fixtures/netcdf/cases.json', 'utf8'))

export const read = (paths, given = {}, stations = [], job = unwatchedJob()) =>
  readNetcdf(paths, given, () => stations, job)

export const preview = (paths, given = {}, stations = [], job = unwatchedJob()) =>
  previewNetcdf(paths, given, () => stations, job)

/** Changes those of the limits that `owner` has, until the test ends. */
export function lower(owner, limits = {}) {
  const before = { ...owner }
  for (const key of Object.keys(limits)) if (key in owner) owner[key] = limits[key]
  onTestFinished(() => void Object.assign(owner, before))
}
