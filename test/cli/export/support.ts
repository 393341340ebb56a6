import { join } from 'node:path'
import { beforeAll } from 'vitest'
import { seededRandom } from '@core/random'
import { listed, range, sounding2 } from '../../library/igra-text'
import { aloftInProcess } from '../../support/in-process'
import { sharedScratchFolder } from '../../support/scratch'
import { importInto } from '../profile/support'

export const [ID, OTHER] = ['AYM00089999', 'AYM00089998']
export const NAME = 'Ny-Ålesund "Ø" 東 <b>'

const two = (value) => String(value).padStart(2, '0')

/** 2000 to 2011, on 11 days of each month. 2003-03 has no launch, and every July has 3 at 100 hPa. */
function soundings(id, hours, seed) {
  const random = seededRandom(seed)
  const launch = (year, month, day, hour) => {
    const levels = [990, 850, 500, ...(month === 7 && day > 3 ? [] : [100])].map((hPa) => ({
      type: hPa === 990 ? '21' : '10',
      hPa,
      t: Math.round(
        hPa / 2 - 600 + 50 * Math.cos(month / 1.91) + (year - 2000) + 20 * random.normal(),
      ),
    }))
    return sounding2(`${year}-${two(month)}-${two(day)} ${two(hour)}`, levels, { id })
  }
  return range(12 * 2000, 12 * 2011 + 11)
    .filter((month) => month !== 12 * 2003 + 2)
    .flatMap((month) =>
      range(1, 11).flatMap((day) =>
        hours.map((hour) => launch(Math.floor(month / 12), (month % 12) + 1, day, hour)),
      ),
    )
    .join('')
}

/** Two invented stations, of which the second launches at 00 UTC alone. */
export function stationsForAll() {
  const folder = sharedScratchFolder()
  const library = join(folder, 'library.sqlite')
  beforeAll(() =>
    importInto(library, {
      'list.txt': listed(ID, NAME) + listed(OTHER, 'OTHER', '-60.0000  -45.5000    5.0'),
      [`${ID}-data.txt`]: soundings(ID, [0, 12], 1),
      [`${OTHER}-data.txt`]: soundings(OTHER, [0], 2),
    }),
  )
  return { folder, aloft: aloftInProcess(library, { cwd: folder }) }
}
