import type { Profile } from '../../profile/results'
import { trendExhibit, type Content } from './trends'

export function coefficientsExhibit(profile: Profile): Content {
  return trendExhibit(profile)
}
