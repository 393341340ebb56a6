import AxeBuilder from '@axe-core/playwright'

/** What axe-core finds wrong with the page, under all of its rules or only those named. */
export async function accessibilityFaults(page, rules = undefined) {
  // The builder would evaluate a megabyte of source twice for each call. A page needs it once.
  if (await page.evaluate(() => !window.axe)) await page.evaluate(new AxeBuilder({ page }).script())
  // The page has no frames, so it needs none of the second page that axe opens to merge them.
  const { violations } = await new AxeBuilder({ page, axeSource: 'undefined' })
    .setLegacyMode()
    .options({ resultTypes: ['violations'], runOnly: rules })
    .analyze()
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
}
