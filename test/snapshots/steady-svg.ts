const NUMBER = /-?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?/g
const GEOMETRY = / (d|points|transform|viewBox|[cdr]?[xy][12]?|r|width|height)="([^"]*)"/g

/** By way of Number, which drops trailing zeros and the sign of "-0". */
const rounded = (text, decimals) =>
  text.replace(NUMBER, (number) => String(Number(Number(number).toFixed(decimals))))

/** A matrix's first four numbers scale and turn, so one decimal would distort the shape. */
function roundedGeometry(value) {
  const matrix = /^(matrix\((?:[^,]+,){4})(.*)$/.exec(value)
  return matrix ? rounded(matrix[1], 3) + rounded(matrix[2], 1) : rounded(value, 1)
}

/** ECharts numbers its ids through the life of the process, so they depend on the tests' order. */
function renumbered(svg) {
  const ids = new Map()
  return svg.replace(/\bzr\d+-[a-z]+-?\d+/g, (id) => {
    if (!ids.has(id)) ids.set(id, `id${ids.size}`)
    return ids.get(id)
  })
}

/** The same picture, without what differs from run to run, and with an element on each line. */
export function steadySvg(svg) {
  const lines = renumbered(svg.replace(/<metadata>.*?<\/metadata>/s, ''))
    .replace(/<[a-z][^>]*>/gi, (tag) =>
      tag
        .replace(/ pointer-events="[^"]*"/, '')
        .replace(GEOMETRY, (_, name, value) => ` ${name}="${roundedGeometry(value)}"`),
    )
    .replace(/><\/(path|rect|circle|polyline|polygon|stop)>/g, '/>')
    .replace(/>\s*<(?!\/text>)/g, '>\n<')
  return `${lines.trim()}\n`
}
