// Trend models of real records, against statsmodels.
import { beforeAll, describe, expect, test } from 'vitest'
import { expectClose } from '../../support/close'
import { numbers, readCsv } from '../../support/csv'
import { sharedScratchFolder } from '../../support/scratch'
import { lacksSharedData, sharedData } from '../../support/shared-data'
import { bench } from './regressor-bench'

describe.skipIf(lacksSharedData)('real records', () => {
  const { aloft } = bench(sharedScratchFolder())

  beforeAll(async () => {
    await aloft('import', sharedData('uccle/uccle.csv'))
    const predictors = sharedData('indices/pred_baseline_pwlt.csv')
    for (const name of ['enso', 'solar', 'qboA', 'qboB', 'aod'])
      await aloft('import', predictors, '--value-column', name, '--name', name)
  })

  test('every expected model of Uccle holds', async () => {
    const expected = readCsv(sharedData('uccle/models.expected.csv'))
    expect(expected.length).toBeGreaterThan(20)
    for (const flags of new Set(expected.map((line) => line.flags))) {
      const words = ['profile', 'uccle', ...flags.split(' ')]
      const { rows } = await aloft(...words)
      if (/--steps|--regress/.test(flags))
        rows.push(...(await aloft(...words, '--show', 'coefficients')).rows)
      for (const line of expected.filter((own) => own.flags === flags)) {
        const { pressure_hpa, term, months_observed, estimate } = line
        const row = rows.find((own) => own.pressure_hpa === pressure_hpa && own.term === term)
        expect(row).toMatchObject({ months_observed })
        expectClose([+(row.trend_per_decade ?? row.coefficient)], [+estimate], 1e-6, term)
      }
    }
  })

  // From statsmodels' OLS of "Globe" on decades, twelve month dummies, the aerosol's "global" and ONI's
  // "ANOM" at each lag from 0 to 12, over 1978-12 to 2012-09, taking the least sum of squared residuals.
  test('the lower troposphere warms months after El Niño, and cools under aerosol', async () => {
    const [uah, oni, aerosol] = ['uahncdc_lt_6.0.txt', 'oni.ascii.txt', 'tau.line_2012.12.txt'].map(
      (name) => sharedData(`indices/${name}`),
    )
    const words = ['profile', uah, '--regress', `${oni}@ANOM:best,${aerosol}`]
    const { rows } = await aloft(...words, '--show', 'coefficients')
    expect(rows).toMatchObject([
      { term: 'ANOM', lag: '5', months_observed: '406' },
      { term: 'tau.line_2012.12', lag: '0' },
    ])
    expectClose(numbers(rows, 'coefficient'), [0.14866698, -3.24655881], 1e-6)
    expect(+rows[0].ci_low).toBeGreaterThan(0)
    expect(+rows[1].ci_high).toBeLessThan(0)
    expectClose(numbers((await aloft(...words)).rows, 'trend_per_decade'), [0.10844079], 1e-6)
  })
})
