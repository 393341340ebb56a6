import { DataError, messageOf } from '@core/errors'
import { joinMessages } from '@core/message'
import type { RemoteFile } from './access'

/** A failure that another attempt may get past. */
export class PassingFailure extends DataError {
  constructor(
    /** One sentence, which the progress also shows while it waits to try again. */
    readonly problem: string,
    remedy: string,
    readonly hints: { unreachable?: boolean; retryAfter?: number } = {},
  ) {
    super(`${problem} ${remedy}`)
  }
}

export class AbsentFile extends DataError {}

const UNREACHABLE =
  /^(ENOTFOUND|EAI_AGAIN|ENET(UNREACH|DOWN)|EHOST(UNREACH|DOWN)|ECONNREFUSED|UND_ERR_CONNECT_TIMEOUT)$/
const LOCAL =
  /^(ENOSPC|EDQUOT|EACCES|EPERM|EROFS|ENOTDIR|EISDIR|EEXIST|ENOENT|EFBIG|EIO|ENAMETOOLONG)$/

export function statusFailure(
  status: number,
  retryAfter: string | undefined,
  file: RemoteFile,
): DataError {
  const { url, name, ifAbsent } = file
  if (status === 404 || status === 410) {
    return new AbsentFile(joinMessages([`${url.host} has no ${name} (HTTP ${status}).`, ifAbsent]))
  }
  if (status >= 500 || status === 408 || status === 429) {
    const problem = `${url.host} is busy or down for maintenance (HTTP ${status}).`
    return new PassingFailure(problem, 'Try again later.', {
      retryAfter: 1000 * Number(retryAfter) || 0,
    })
  }
  return new DataError(
    `${url.host} refused ${name} (HTTP ${status}). Check the archive's address and your proxy.`,
  )
}

export function webPageFailure({ url, name }: RemoteFile): DataError {
  return new DataError(
    `${url.host} sent a web page in place of ${name}. If this network needs a login, sign in with a browser; otherwise check the archive's address.`,
  )
}

export function brokenOff({ url, name }: RemoteFile): PassingFailure {
  return new PassingFailure(
    `The connection to ${url.host} broke before ${name} was complete.`,
    'Try again.',
  )
}

/** Turns what the network or the disk reports into a cause and a remedy. */
export function explain(
  error: unknown,
  file: RemoteFile,
  folder: string,
  proxy: URL | undefined,
): DataError {
  if (error instanceof DataError) return error
  const { code = '', syscall } = error as NodeJS.ErrnoException
  if (LOCAL.test(code) && syscall !== 'connect') {
    const cause =
      code === 'ENOSPC' || code === 'EDQUOT'
        ? 'the disk is full. Make room'
        : `${code}. Check that folder`
    return new DataError(`Cannot save ${file.name} in ${folder}: ${cause} and try again.`)
  }
  if (UNREACHABLE.test(code) || syscall === 'connect') {
    const target = proxy ? `the proxy ${proxy.host}` : file.url.host
    return new PassingFailure(
      `Cannot reach ${target} (${code}).`,
      'You may be offline: check your connection and proxy, or import files fetched elsewhere.',
      { unreachable: true },
    )
  }
  if (/CERT|SIGNATURE|ISSUER/.test(code)) {
    return new DataError(
      `The certificate of ${file.url.host} is not trusted (${code}). If your network inspects traffic, name its certificate in NODE_EXTRA_CA_CERTS.`,
    )
  }
  const refusal = /^Proxy response \((\d+)\)/.exec(messageOf(error))?.[1]
  if (proxy && refusal) {
    const remedy =
      refusal === '407'
        ? 'Give a login as HTTPS_PROXY=http://user:password@host:port.'
        : 'Try again later, or check the proxy.'
    const problem = `The proxy ${proxy.host} did not connect to ${file.url.host} (HTTP ${refusal}).`
    return Number(refusal) >= 500
      ? new PassingFailure(problem, remedy)
      : new DataError(`${problem} ${remedy}`)
  }
  return brokenOff(file)
}
