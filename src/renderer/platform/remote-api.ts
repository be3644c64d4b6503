import { InputError } from '../../core/base/errors.ts'
import { pack, unpack } from '../../host/shell/wire.ts'
import type { ApiReply, StudioApi } from '../../host/studio/api.ts'

export function valueOfReply(bytes: Uint8Array): unknown {
  const reply = unpack(bytes) as ApiReply
  if (!('error' in reply)) return reply.value
  const { message, input } = reply.error
  throw input ? new InputError(input.fault, input.mend, input.location) : new Error(message)
}

/** Every method sends its name and arguments to the host, which checks both. */
export function remoteApi(send: (request: Uint8Array<ArrayBuffer>) => Promise<Uint8Array>): StudioApi {
  return new Proxy({} as StudioApi, {
    get:
      (_, method) =>
      async (...args: unknown[]) =>
        valueOfReply(await send(pack([method, ...args]))),
  })
}
