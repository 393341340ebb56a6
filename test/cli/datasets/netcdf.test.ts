import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../support/scratch'
import { workbench } from './support'

const fixture = (name) => resolve(`test/fixtures/netcdf/${name}.nc`)
const bench = () => workbench(scratchFolder(), { stations: false })

test('a level that the valid range took out is refused for that cause, and can be kept', async () => {
  const { aloft } = await bench()
  const words = ['series', fixture('outside-level'), '--level', '500']
  expect((await aloft(...words)).stderr).toMatch(
    /no values at 500 hPa.*valid range left out 6 of 6 values.*--ignore-valid-range/,
  )
  expect((await aloft(...words, '--ignore-valid-range')).rows).toHaveLength(6)
})

test('an import of joined files names only the one that holds an odd value', async () => {
  const { aloft } = await bench()
  const { stderr } = await aloft('import', fixture('cdf1'), fixture('late-code'), '--name', 'both')
  expect(stderr).toContain('Dataset "both": late-code.nc holds −999')
  expect(stderr).not.toContain('cdf1.nc:')
})
