// A profile's request, written back as a command and as resolved parameters.
import type { JsonObject } from '@core/json'
import { formatValue, resolveOptions } from '@core/options'
import { formatHour } from '@core/series/selection'
import { localSolarTime } from '@core/trends/sampling'
import { trendOptions } from '@core/trends/trend-estimate'
import { distinct, distinctBy } from '../../collections'
import { appliesToTopic, profileOptionsWhere, type ProfileOptions } from '../../profile/options'
import type { Profile } from '../../profile/results'
import { distinctPlaces } from '../../records/record'
import { flagWords, periodParameters } from '../command'
import { hasLevels, hoursOf } from './labels'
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
    levels: distinct(records.filter(hasLevels).flatMap(({ levels }) => levels)),
    ...resolveOptions(trendOptions, request.trend, 'a trend'),
    robust: request.methodOptions.robust,
    ...Object.fromEntries(common),
    series,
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
    series: records.flatMap((record): JsonObject[] =>
      record.rows.flatMap((row) =>
        row.fit ? [{ ...keyCells(record, row), ...row.fit.diagnostics }] : [],
      ),
    ),
  }
}
