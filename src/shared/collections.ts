export function distinct<Item>(items: Item[]): Item[] {
  return [...new Set(items)]
}

/** In order of first appearance. */
export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (groups.has(key)) groups.get(key)?.push(item)
    else groups.set(key, [item])
  }
  return [...groups]
}

/** The first of each key. */
export function distinctBy<Item>(items: Item[], keyOf: (item: Item) => string): Item[] {
  return groupBy(items, keyOf).map(([, [first]]) => first)
}
