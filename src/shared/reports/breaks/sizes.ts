import { formatMonth } from '@core/series/month'
import { describeHour } from '@core/series/selection'
import { drawDatedSizes } from '../../figures/breaks/station-figures'
import { drawProfiles, profileHeight, type ProfilePanel } from '../../figures/profile/profiles'
import type { AdjustedStation, Homogenisation } from '../../homogenise/results'
import type { Exhibit, Figure } from '../report'
import { withUnit } from '../wording'
import { describeStep, markOf, NORMAL_95 } from './labels'
import { sizesTable } from './tables'

const hourName = (hour: number | null): string => (hour === null ? '' : describeHour(hour))

export function sizesExhibit(homogenisation: Homogenisation): Exhibit {
  const { stations, quantity } = homogenisation
  const [station] = stations
  const drawn = stations.length === 1 && station.breaks.length > 0
  const breaks = stations.flatMap((own) => own.breaks)
  const caption = [
    breaks.length === 0 && 'No break was found.',
    breaks.length > 0 && 'Later less earlier, as a mean over the year.',
    drawn && 'Bars are 95% intervals.',
    breaks.some(({ status }) => status === 'rejected') &&
      `A rejected break${drawn && station.levels.length === 1 ? ', drawn hollow,' : ''} has the size that the search gave it, and is not adjusted for.`,
  ]
  const draw = station.levels.length > 1 ? byLevel : byDate
  return {
    name: 'sizes',
    title: 'Sizes of the breaks',
    caption: caption.filter(Boolean).join(' '),
    table: () => sizesTable(homogenisation),
    figure: drawn ? draw(station, quantity.changeUnit) : undefined,
    whyNoFigure:
      breaks.length === 0 ? 'No break was found.' : 'Sizes are drawn for one station at a time.',
  }
}

function byLevel({ levels, breaks }: AdjustedStation, unit: string): Figure {
  const panels = breaks.map(({ month, status, byHour }): ProfilePanel => ({
    title: formatMonth(month) + (status === 'found' ? '' : `, ${status}`),
    curves: byHour.map(({ hour, sizes, errors }) => ({
      name: hourName(hour),
      // The first curve takes the default method's colour, as in a profile.
      method: 'auto',
      points: levels.map((level, at) => {
        const [size, error] = [sizes[at], errors[at]]
        return {
          ...{ place: level, value: size },
          ...{ low: size - NORMAL_95 * error, high: size + NORMAL_95 * error },
          text: describeStep({ size, error, level, hour }, unit),
        }
      }),
    })),
  }))
  const lone = panels.length === 1 ? ` at ${panels[0].title}` : ''
  const shown = lone ? [{ ...panels[0], title: '' }] : panels
  return {
    draw: (style) => drawProfiles(style, shown, withUnit(`Size of the break${lone}`, unit)),
    printHeight: (width) => profileHeight(panels, width),
  }
}

function byDate(station: AdjustedStation, unit: string): Figure {
  const hours = station.hours.map((hour) => ({
    name: hourName(hour),
    sizes: station.breaks.flatMap((one) =>
      one.byHour
        .filter((own) => own.hour === hour)
        .map(({ sizes: [size], errors: [error] }) => ({
          ...markOf(station, one, unit),
          ...{ size, reach: NORMAL_95 * error },
        })),
    ),
  }))
  return {
    draw: (style) =>
      drawDatedSizes(style, station.span, hours, withUnit('Size of the break', unit)),
    printHeight: (width) => Math.max(240, 0.36 * width),
  }
}
