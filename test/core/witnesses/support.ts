import { seededRandom } from '@core/random'
import { mean } from '@core/statistics'

export const rms = (values) => Math.sqrt(mean(values.map((value) => value ** 2)))

/** Each has the same weather of variance 1, a season of its own, and noise of the given size. */
export function sharingWeather(noises, months, seed = 1) {
  const random = seededRandom(seed)
  const weather = Float64Array.from({ length: months }, () => random.normal())
  return noises.map((noise, i) =>
    weather.map(
      (value, row) => value + noise * random.normal() + i * Math.cos((Math.PI * row) / 6),
    ),
  )
}
