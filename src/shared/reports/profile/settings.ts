// A profile's request, written back as a command and as resolved parameters.
import type { JsonObject } from '@core/json'
import { formatValue, resolveOptions } from '@core/options'
import { formatHour } from '@core/series/selection'
import { localSolarTime } from '@core/trends/sampling'
import { trendOptions } from '@core/trends/trend-estimate'
import { distinct, distinctBy } from '../../collections'
import { appliesToTopic, profileOptionsWhere, type ProfileOptions } from '../../profile/options'
import { isModelled, type HeldRegressor } from '../../profile/model'
import type { Profile, TrendRow } from '../../profile/results'
import { distinctPlaces, isSimulated } from '../../records/record'
import { flagWords, periodParameters } from '../command'
import { hasLevels, hoursOf } from './labels'
import { fitsOf } from './model-words'
import { modelCells } from './model-columns'
import { keyCells } from './trend-table'

/** The options that had an effect, as a user would give them. */
function optionsOf({ request, records }: Profile): JsonObject {
  const taken: string[] = records.flatMap(({ takes }) => takes)
  const effective = profileOptionsWhere(
    (option, key) =>
      appliesToTopic(option, request.show) && (taken.includes(key) || !option.ofSoundings),
  )
  return Object.fromEntries(
    Object.entries(effective).map(([key, option]) => {
      const value = request[key as keyof ProfileOptions]
      const text = formatValue(option, value)
      // Numbers and switches stay what they are in JSON.
      return [key, typeof value !== 'object' && text === String(value) ? value : text || undefined]
    }),
  )
}

export function commandOf(profile: Profile): string[] {
  const { request, named } = profile
  const { season, ...options } = optionsOf(profile)
  return [
    'profile',
    ...distinct(named.map(({ argument }) => argument)),
    ...flagWords({
      ...Object.assign({}, ...named.map((member) => member.options)),
      station:
        distinct(named.flatMap((member) => member.options.station ?? [])).join() || undefined,
      ...options,
      ...(isModelled(request) && { method: undefined }),
      season: season === 'all' ? undefined : season,
      ...request.methodOptions,
      ...request.trend,
      show: request.show === 'profile' ? undefined : request.show,
    }),
  ]
}

/** What the methods resolved alike for every series. The rest is under `series`, row by row. */
export function parametersOf(profile: Profile): JsonObject {
  const { request, records, named } = profile
  const fits = records.flatMap((record) =>
    record.rows.flatMap((row) => (row.fit ? { keys: keyCells(record, row), ...row.fit } : [])),
  )
  const common = Object.entries(fits[0]?.parameters ?? {}).filter(([key, value]) =>
    fits.every(({ parameters }) => JSON.stringify(parameters[key]) === JSON.stringify(value)),
  )
  const series = fits.flatMap(({ keys, parameters }): JsonObject[] => {
    const own = Object.entries(parameters).filter(([key]) =>
      common.every(([other]) => other !== key),
    )
    return own.length > 0 ? [{ ...keys, ...Object.fromEntries(own) }] : []
  })
  const tables = named
    .filter(({ position, parameters }) => !position && !parameters.reading)
    .map(({ parameters }) => parameters)
  const readings = records.flatMap(({ members }) =>
    members.flatMap(({ parameters: { reading } }) => (reading ? [reading] : [])),
  )
  return {
    station: named.map(({ id }) => id).join(),
    // How tables were read, apart from the rest because `series` is taken.
    tables: tables.length > 0 ? tables : undefined,
    datasets: readings.length > 0 ? distinctBy(readings, (one) => JSON.stringify(one)) : undefined,
    ...optionsOf(profile),
    regressors:
      profile.regressors.length > 0 ? profile.regressors.map(regressorParameters) : undefined,
    levels: distinct(records.filter(hasLevels).flatMap(({ levels }) => levels)),
    ...resolveOptions(trendOptions, request.trend, 'a trend'),
    robust: request.methodOptions.robust,
    ...Object.fromEntries(common),
    series,
  }
}

function regressorParameters({
  name,
  title,
  unit,
  lags,
  seasonal,
  label,
}: HeldRegressor): JsonObject {
  return {
    ...{ name, title, unit, lags, seasonal },
    simulated: isSimulated(label),
    archives: distinct(label.members.map(({ archive }) => archive.name)),
    sources: label.sources.map((source) => source.name),
  }
}

/** What a model's fit settled on: its hinge, and its lags in the order of the regressors. */
function modelDiagnostics(row: TrendRow): JsonObject {
  const { hinge, hingeFrom, hingeTo, varianceExplained, fittedFrom, fittedTo } = modelCells(row)
  const coefficients = row.model?.coefficients ?? []
  const regressors = coefficients.filter(({ regressor }) => regressor !== null)
  return {
    ...{ hinge, hingeFrom, hingeTo, varianceExplained, fittedFrom, fittedTo },
    lags: distinctBy(regressors, ({ regressor }) => String(regressor)).map(({ term, lag }) => ({
      term,
      lag,
    })),
    steps: coefficients.flatMap(({ regressor, term, value }) =>
      regressor === null && value !== null ? term : [],
    ),
  }
}

export function diagnosticsOf(profile: Profile): JsonObject {
  const [{ records }, hours] = [profile, hoursOf(profile)]
  return {
    stations: records.flatMap(({ members, origins, period }) =>
      distinctPlaces(members).map(({ id, position }) => ({
        station: id,
        ...periodParameters(period ?? {}),
        origins,
        localSolarTime:
          position &&
          Object.fromEntries(
            hours.map((hour) => [formatHour(hour), localSolarTime(hour, position)]),
          ),
      })),
    ),
    series: records.flatMap((record): JsonObject[] => [
      ...record.rows.flatMap((row) =>
        row.fit ? [{ ...keyCells(record, row), ...row.fit.diagnostics }] : [],
      ),
      ...fitsOf(record).map((row) => ({ ...keyCells(record, row), ...modelDiagnostics(row) })),
    ]),
  }
}
