// Made-up numbers in the layouts of RATPAC-A and the published indices.
import { strToU8, zipSync } from 'fflate'

export const PRESSURES = [850, 700, 500, 400, 300, 250, 200, 150, 100, 70, 50, 30]

/** The IDs of the regions by their titles, in the file's order. */
export const REGIONS = {
  NH: 'nh',
  SH: 'sh',
  GLOBE: 'globe',
  'TROPICS (30S- 30N)': 'tropics',
  'NH Extratropics': 'nh-extra',
  'SH Extratropics': 'sh-extra',
  'TROPICS (20S-20N)': 'tropics20',
}

const upTo = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i)
const fixed = (values, width, decimals) =>
  values.map((value) => value.toFixed(decimals).padStart(width)).join('')

/** No two regions or levels share a slope or a value. */
export const anomalyAt = (region, level, year) =>
  (region * 13 + level - 45 + (year - 1990) * (level - region)) / 100

export const ratpacRows = (region, last = 2009) =>
  upTo(1990, last).map((year) => [year, ...upTo(0, 12).map((i) => anomalyAt(region, i, year))])

export function ratpacText(rowsOf = (region) => ratpacRows(region)) {
  const lines = Object.keys(REGIONS).flatMap((title, region) => [
    `   ${title}`,
    `year   surf${fixed(PRESSURES, 7, 0)}`,
    ...rowsOf(region).map(([year, ...values]) => year + fixed(values, 7, 2)),
  ])
  return `${lines.join('\n')}\n`
}

export const ratpacZip = (text = ratpacText()) =>
  zipSync({ 'RATPAC-A-annual-levels.txt': strToU8(text) })

/** Between -2 and 2, in hundredths. The months count from January 2000. */
export const wave = (month) => (((month * 37) % 401) - 200) / 100

const cells = (year, months, valueOf) =>
  upTo(12 * (year - 2000), 12 * (year - 2000) + 11).map((i) => (i < months ? valueOf(i) : null))
const yearsOf = (months) => upTo(2000, 2000 + Math.floor((months - 1) / 12))

function psl(months, valueOf, code, decimals, footer) {
  const years = yearsOf(months)
  const rows = years.map((year) => {
    const values = cells(year, months, valueOf).map((value) => value ?? code)
    return ` ${year}${fixed(values, 8, decimals)}`
  })
  return [` 2000 ${years.at(-1)}`, ...rows, ` ${code}`, ...footer, ''].join('\n')
}

const monthly = (months, lineOf) =>
  `${upTo(0, months - 1)
    .map(lineOf)
    .join('\n')}\n`

/** For each index its file, its unit, its true value in a month, and its text for so many months. */
export const INDICES = {
  oni: {
    file: 'oni.data',
    unit: 'K',
    valueOf: wave,
    text: (months) => psl(months, wave, -99.9, 2, [' ONI from CPC', ' Base 1991 to 2020']),
  },
  qbo30: {
    file: 'qbo.data',
    unit: 'm/s',
    valueOf: (i) => (i === 5 ? -9.99 : wave(i)),
    text: (months) =>
      psl(months, INDICES.qbo30.valueOf, -999, 2, [' 30mb zonal wind at the equator']),
  },
  solar: {
    file: 'solar.data',
    unit: 'sfu',
    valueOf: (i) => (990 + i) / 10,
    text: (months) => psl(months, (i) => 990 + i, -999, 0, [' SOLAR Cycle 10.7 flux']),
  },
  sam: {
    file: 'newsam.1957.2007.txt',
    unit: '',
    valueOf: wave,
    text: (months) =>
      '      JAN   FEB   MAR   APR   MAY   JUN   JUL   AUG   SEP   OCT   NOV   DEC\n\n' +
      yearsOf(months)
        .map((year) => [year, cells(year, months, wave).filter((value) => value !== null)])
        .map(([year, values]) => `${year}${fixed(values, 6, 2)}\n`)
        .join(''),
  },
  ao: {
    file: 'monthly.ao.index.b50.current.ascii',
    unit: '',
    valueOf: (i) => (i === 0 ? -0.06031 : wave(i)),
    text: (months) =>
      monthly(months, (i) => {
        const value = i === 0 ? '  -0.60310E-01' : fixed([wave(i)], 10, 4)
        return fixed([2000 + Math.floor(i / 12), (i % 12) + 1], 5, 0) + value
      }),
  },
  aerosol: {
    file: 'tau.line_2012.12.txt',
    unit: '',
    valueOf: (i) => (i + 1) / 1000,
    text: (months) =>
      ' Global and Hemispheric Mean Aerosol Optical Depth at 550 nm\n ------\n\n' +
      'year/mon  global N.Hemis S.Hemis\n' +
      monthly(
        months,
        (i) => (2000 + (i + 0.5) / 12).toFixed(3) + fixed([(i + 1) / 1000, 0.2, 0.3], 8, 4),
      ),
  },
}

/** As a mirror serves them. */
export const publishedFiles = (months = 30) => ({
  'published/RATPAC-A-annual-levels.txt.zip': ratpacZip(),
  ...Object.fromEntries(
    Object.values(INDICES).map(({ file, text }) => [`published/${file}`, text(months)]),
  ),
})
