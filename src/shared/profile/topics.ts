// What a profile can show. A topic's flag value, tab, analysis, exhibit and methods all come from here.
import { UsageError } from '@core/errors'
import { option, say } from '@core/message'
import { loessStl } from '@core/methods/fill/fill-stl'
import { unionOf } from '@core/series/monthly'
import type { Level, Span } from '@core/series/selection'

import { SEASONS, SINGLE_MONTHS } from '@core/series/season'

import { boundsExhibit } from '../reports/profile/bounds'
import { breaksExhibit } from '../reports/profile/breaks'
import { coefficientsExhibit } from '../reports/profile/coefficients'
import { levelExhibit } from '../reports/profile/level'
import { anomaliesExhibit, describeBase, monthsExhibit } from '../reports/profile/sections'
import { trendExhibit, type Content } from '../reports/profile/trends'

import { triangleExhibit, triangleMethods } from '../reports/profile/triangle'
import { LEVEL } from '../selection-options'
import {
  anomalySection,
  boundedTrends,
  levelDetail,
  steppedTrends,
  type Analysis,
} from './findings'
import { layerTrends } from './layer-trends'
import { termsOf } from './model'
import { slopeRows } from './model-rows'
import { OF_LEVEL, type YearPart } from './options'
import type { ProfileRequest } from './request'
import type { Findings, Profile } from './results'
import { layerTriangles, triangles } from './triangles'

/** Gives the citation of some works, to follow a sentence, and lists them among the references. */
export type Cite = (works: string[]) => string

export interface Topic {
  title: string
  /** The label of its tab in the window, or the topic under whose tab it is shown. */
  tab: string | { of: string }
  /** It takes the request's seasons. Any other topic is of the whole year, or has its own. */
  seasonal?: boolean
  /** It draws one hour and period, so the window lets overlays rest. */
  section?: boolean
  /** Its trends are regressions of its own, whatever the method. */
  ownMethod?: boolean
  /** It shows the search for steps, and so must say what that could have missed. */
  ofSteps?: boolean
  /** The parts of the year that it gives trends of, where those are not the request's. */
  seasons?: readonly YearPart[]
  /** It is of the observed months alone, whatever gaps are filled from. */
  observedOnly?: boolean
  needsPressures?: boolean
  /** It shows a trend model's regressors and steps. */
  needsTerms?: boolean
  /** Its exhibit cannot be NetCDF, which is then refused before the analysis. */
  withoutArrays?: boolean
  /** The one level that it is of. */
  level?: Level
  /** The months to read, where it needs more than those that it shows. */
  reach?(period: Span, request: ProfileRequest): Span | null
  /** Runs in a worker. */
  analyse(analysis: Analysis): Partial<Findings>
  exhibit(profile: Profile): Content & { title?: string }
  /** What it adds to the methods paragraph. */
  methods?(profile: Profile, cite: Cite): string
}

const DISCOVERIES =
  'Benjamini, Y. and Hochberg, Y. (1995). Controlling the false discovery rate. Journal of the Royal Statistical Society B 57, 289–300.'

const plainTrends: Topic['analyse'] = ({ record, request, settings }) => ({
  rows: slopeRows(record, seasonsOf(request), settings),
})

const LAYER_MEANS =
  'Layer means weight the anomalies of standard levels by thickness in log pressure, each shifted to agree with the others over its own months.'

const ofCoefficients = {
  seasonal: true,
  needsTerms: true,
  withoutArrays: true,
  exhibit: coefficientsExhibit,
}

const ofTriangles = {
  seasonal: true,
  ownMethod: true,
  observedOnly: true,
  withoutArrays: true,
  exhibit: triangleExhibit,
}

const stepped = {
  section: true,
  ownMethod: true,
  ofSteps: true,
  observedOnly: true,
  analyse: steppedTrends,
  methods: () =>
    'Steps were sought in the mean standardised residuals of bands of levels, weighed against bends in the trend, and kept when at least two levels showed them. Trends are from regressions on time and calendar month, with and without those steps, whose sizes were estimated beside any bend.',
}

/** By the name that asks for each. The window's tabs are in this order. */
export const TOPICS: Record<string, Topic> = {
  profile: {
    title: 'Trend profile',
    tab: 'Profile',
    seasonal: true,
    analyse: plainTrends,
    exhibit: trendExhibit,
  },
  seasons: {
    title: 'Trends by season',
    tab: 'Seasons',
    seasons: SEASONS,
    analyse: plainTrends,
    exhibit: (profile) => trendExhibit(profile, { panelsBySeason: true }),
  },
  months: {
    title: 'Trends by calendar month',
    tab: 'Months',
    section: true,
    seasons: SINGLE_MONTHS,
    analyse: plainTrends,
    exhibit: monthsExhibit,
    methods: ({ request }, cite) =>
      `Significance marks control the false discovery rate over the section${request.hinge === undefined ? '' : ', for each of the hinge’s three terms apart'}${cite([DISCOVERIES])}.`,
  },
  layers: {
    title: 'Trends of layers',
    tab: 'Layers',
    seasonal: true,
    needsPressures: true,
    analyse: layerTrends,
    exhibit: (profile) =>
      trendExhibit(profile, {
        caption: 'A layer is the mean anomaly of its levels, weighted by thickness.',
      }),
    methods: () => LAYER_MEANS,
  },
  coefficients: {
    ...ofCoefficients,
    title: 'Coefficients of the trend model',
    tab: { of: 'profile' },
    analyse: plainTrends,
  },
  'layer-coefficients': {
    ...ofCoefficients,
    title: 'Coefficients of the trend model, by layer',
    tab: { of: 'layers' },
    needsPressures: true,
    analyse: layerTrends,
    methods: () => LAYER_MEANS,
  },
  triangle: {
    ...ofTriangles,
    title: 'Trend triangle',
    tab: { of: 'profile' },
    analyse: triangles,
    methods: triangleMethods,
  },
  'layer-triangle': {
    ...ofTriangles,
    title: 'Trend triangles of layers',
    tab: { of: 'layers' },
    needsPressures: true,
    analyse: layerTriangles,
    methods: (profile) => `${LAYER_MEANS} ${triangleMethods(profile)}`,
  },
  anomalies: {
    title: 'Anomalies',
    tab: 'Anomalies',
    section: true,
    seasons: [],
    observedOnly: true,
    // Normals may come from outside the period shown.
    reach: (period, { base }) => unionOf([period, base ?? null]),
    analyse: (analysis) => anomalySection(analysis, analysis.request.base),
    exhibit: anomaliesExhibit,
    methods: (profile) =>
      `Anomalies are departures from each calendar month’s mean over ${describeBase(profile)}.`,
  },
  breaks: {
    ...stepped,
    title: 'Suspected breaks',
    tab: 'Breaks',
    withoutArrays: true,
    exhibit: breaksExhibit,
  },
  steps: {
    ...stepped,
    title: 'Trends with and without steps',
    tab: { of: 'breaks' },
    exhibit: (profile) =>
      trendExhibit(profile, {
        caption: `Trends are from a regression on time and calendar month, fitted again with any suspected steps${profile.request.groupMean ? ' that the mean itself shows' : ''}.`,
      }),
  },
  bounds: {
    title: 'Error bounds',
    tab: 'Bounds',
    observedOnly: true,
    withoutArrays: true,
    analyse: boundedTrends,
    exhibit: boundsExhibit,
    methods: (_, cite) =>
      `The error that filling adds to the trend component was bounded${cite(loessStl.citations.slice(0, 1))} from a filling error estimated by hiding observed months in the shape of the real gaps.`,
  },
  series: {
    title: 'Series and trend of a record with no levels',
    tab: { of: 'profile' },
    seasonal: true,
    level: 'none',
    analyse: levelDetail,
    exhibit: levelExhibit,
    methods: ({ records: [{ contributions }] }) =>
      contributions?.terms.length
        ? 'A term’s contribution is its coefficient times its departure from its own mean, which for a regressor is that of the calendar month.'
        : '',
  },
}

/** The name of the topic that shows one level's series and trend. */
export function levelTopicName(level: Level): string {
  return level === 'none' ? 'series' : `${OF_LEVEL}${level}`
}

export function seasonsOf({ show, season }: ProfileRequest): readonly YearPart[] {
  return findTopic(show).seasons ?? season
}

/** Which of a request's slopes come from its methods, and which from plain regressions. */
export function slopesOf(request: ProfileRequest): { byMethod: boolean; byRegression: boolean } {
  const ownMethod = findTopic(request.show).ownMethod ?? termsOf(request) !== null
  const seasons = seasonsOf(request)
  return {
    byMethod: !ownMethod && seasons.includes('all'),
    byRegression: ownMethod || seasons.some((season) => season !== 'all'),
  }
}

export function findTopic(name: string): Topic {
  if (Object.hasOwn(TOPICS, name)) return TOPICS[name]
  const { data: level } = LEVEL.schema.safeParse(LEVEL.read(name.slice(OF_LEVEL.length)))
  if (name.startsWith(OF_LEVEL) && level) return { ...TOPICS.series, level }
  throw new UsageError(
    say`${option('show')} must be one of ${Object.keys(TOPICS).join(', ')}, or a level such as ${levelTopicName(500)}, not "${name}".`,
  )
}
