// The records of other publishers that Aloft recognises and can download. The command line, the
// Download dialog and the credits of results all follow this table.

/** How an index's file is told from other tables, and what its numbers are. */
export interface IndexReader {
  kind: 'index'
  /** Text that only the published file has. Without any, it is known by its name alone. */
  signature?: RegExp
  /** Empty for a pure number. */
  unit: string
  /** The file has tenths of `unit`. */
  inTenths?: boolean
  /** No real value, as the file writes it, lies outside. */
  range: [number, number]
}

export interface PublishedRecord {
  label: string
  /** One line, to choose it by. */
  about: string
  /** In the order of trial. */
  addresses: string[]
  reader: IndexReader | { kind: 'ratpac' }
  credit: string
  citations: string[]
}

const PSL = 'https://psl.noaa.gov/data/correlation/'

/** Each key is the record's name in the library. */
const TABLE = {
  ratpac: {
    label: 'RATPAC-A',
    about: 'Yearly temperature anomalies of 7 regions at 13 levels, from 1958',
    addresses: [
      'https://www.ncei.noaa.gov/pub/data/ratpac/ratpac-a/RATPAC-A-annual-levels.txt.zip',
    ],
    reader: { kind: 'ratpac' },
    credit: 'RATPAC-A, NOAA NCEI',
    citations: [
      'Free, M., Seidel, D. J., Angell, J. K., Lanzante, J., Durre, I. and Peterson, T. C. (2005). Radiosonde Atmospheric Temperature Products for Assessing Climate (RATPAC): A new data set of large-area anomaly time series. Journal of Geophysical Research 110, D22101, doi:10.1029/2005JD006169.',
    ],
  },
  oni: {
    label: 'Oceanic Niño Index',
    about: 'ENSO: three-month means of the Niño 3.4 anomaly, from 1950',
    addresses: [`${PSL}oni.data`],
    reader: {
      kind: 'index',
      signature: /^\s*(ONI from CPC|SEAS +YR +TOTAL +ANOM)\b/m,
      unit: 'K',
      range: [-6, 6],
    },
    credit: 'NOAA CPC, by way of NOAA PSL',
    citations: [`NOAA Climate Prediction Center (n.d.). Oceanic Niño Index. ${PSL}oni.data`],
  },
  // FU Berlin's winds at seven levels come as qbo.dat, and so have the name "qbo".
  qbo30: {
    label: 'Quasi-biennial oscillation',
    about: 'Zonal wind over the equator at 30 hPa, from 1948',
    addresses: [`${PSL}qbo.data`],
    reader: {
      kind: 'index',
      signature: /^\s*30 ?mb zonal wind at the equator/m,
      unit: 'm/s',
      range: [-60, 60],
    },
    credit: 'NOAA PSL',
    citations: [
      `NOAA Physical Sciences Laboratory (n.d.). Quasi-biennial oscillation: zonal mean of the 30 hPa zonal wind at the equator. ${PSL}qbo.data`,
    ],
  },
  solar: {
    label: 'Solar flux at 10.7 cm',
    about: 'The solar cycle, from 1948',
    addresses: [`${PSL}solar.data`],
    reader: {
      kind: 'index',
      signature: /^\s*SOLAR Cycle 10\.7 flux/im,
      unit: 'sfu',
      inTenths: true,
      range: [500, 5000],
    },
    credit: 'Natural Resources Canada, by way of NOAA PSL',
    citations: [
      'Tapping, K. F. (2013). The 10.7 cm solar radio flux (F10.7). Space Weather 11, 394–406, doi:10.1002/swe.20064.',
    ],
  },
  sam: {
    label: 'Southern Annular Mode',
    about: 'Marshall’s index from stations, from 1957',
    addresses: [
      'https://legacy.bas.ac.uk/met/gjma/newsam.1957.2007.txt',
      'http://www.nerc-bas.ac.uk/public/icd/gjma/newsam.1957.2007.txt',
    ],
    reader: { kind: 'index', unit: '', range: [-15, 15] },
    credit: 'G. J. Marshall, British Antarctic Survey',
    citations: [
      'Marshall, G. J. (2003). Trends in the Southern Annular Mode from observations and reanalyses. Journal of Climate 16, 4134–4143, doi:10.1175/1520-0442(2003)016<4134:TITSAM>2.0.CO;2.',
    ],
  },
  ao: {
    label: 'Arctic Oscillation',
    about: 'The northern annular mode, from 1950',
    addresses: [
      'https://www.cpc.ncep.noaa.gov/products/precip/CWlink/daily_ao_index/monthly.ao.index.b50.current.ascii',
    ],
    reader: { kind: 'index', unit: '', range: [-8, 8] },
    credit: 'NOAA CPC',
    citations: [
      'Thompson, D. W. J. and Wallace, J. M. (1998). The Arctic Oscillation signature in the wintertime geopotential height and temperature fields. Geophysical Research Letters 25, 1297–1300, doi:10.1029/98GL00950.',
    ],
  },
  aerosol: {
    label: 'Volcanic aerosol',
    about: 'The stratosphere’s global optical depth at 550 nm, 1850 to 2012 only',
    addresses: ['https://data.giss.nasa.gov/modelforce/strataer/tau.line_2012.12.txt'],
    reader: {
      kind: 'index',
      signature: /^\s*Global and Hemispheric Mean (Aerosol )?Optical (Depth|Thickness) at 550 nm/m,
      unit: '',
      range: [0, 1],
    },
    credit: 'NASA GISS',
    citations: [
      'Sato, M., Hansen, J. E., McCormick, M. P. and Pollack, J. B. (1993). Stratospheric aerosol optical depths, 1850–1990. Journal of Geophysical Research 98, 22987–22994, doi:10.1029/93JD02553.',
    ],
  },
} satisfies Record<string, PublishedRecord>

export type PublishedName = keyof typeof TABLE

export const PUBLISHED: Record<PublishedName, PublishedRecord> = TABLE

export const PUBLISHED_NAMES = Object.keys(TABLE) as PublishedName[]

export function isPublished(name: string | undefined): name is PublishedName {
  return name !== undefined && Object.hasOwn(TABLE, name)
}

/** The name that its publisher gives its file. */
export function fileNameOf(name: PublishedName): string {
  return PUBLISHED[name].addresses[0].replace(/.*\//, '')
}
