import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { InputError } from '../../core/base/errors.ts'
import { answerCall } from '../../host/shell/answer.ts'
import { SECURITY_HEADERS, type PageFile } from '../../host/shell/page-files.ts'
import { pack } from '../../host/shell/wire.ts'
import type { StudioEvent } from '../../host/studio/api.ts'
import type { Studio } from '../../host/studio/studio.ts'
import { checkAddress, checkToken, readBody, Refusal } from './guards.ts'

const LOOPBACK = '127.0.0.1'
const PACKED = 'application/vnd.msgpack'
const MAX_BODY_BYTES = 256 * 2 ** 20
/** A slow link skips progress rather than fall behind; the next state has the whole history. */
const MAX_BACKLOG_BYTES = 4 * 2 ** 20

export interface ServerOptions {
  studio: Studio
  pages: Map<string, PageFile>
  /** 0 for any free one. */
  port: number
  maxBodyBytes?: number
}

export interface RunningServer {
  port: number
  /** With the token in its fragment, which a browser never sends. */
  url: string
  close(): Promise<void>
}

function send(response: ServerResponse, status: number, type: string, body: Uint8Array | string): void {
  response.writeHead(status, { 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) }).end(body)
}

/** Starts with the state, so that a page that reconnects has missed nothing. */
async function streamEvents(studio: Studio, response: ServerResponse): Promise<void> {
  const write = (event: StudioEvent) => {
    if (event.kind === 'state' || response.writableLength < MAX_BACKLOG_BYTES) response.write(pack(event))
  }
  response.writeHead(200, { 'Content-Type': PACKED })
  response.on('close', studio.subscribe(write))
  write({ kind: 'state', state: await studio.getState() })
}

function sendFailure(response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy()
  const message = error instanceof Error ? error.message : String(error)
  send(response, error instanceof Refusal ? error.status : 500, 'text/plain; charset=utf-8', message)
}

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { studio, pages, maxBodyBytes = MAX_BODY_BYTES } = options
  const token = randomBytes(24).toString('base64url')

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value)
    response.setHeader('Cache-Control', 'no-store')
    checkAddress(request)
    const [path] = (request.url ?? '').split('?')
    if (path.startsWith('/api/')) checkToken(request, token)

    const route = `${request.method} ${path}`
    if (route === 'GET /api/events') return streamEvents(studio, response)
    if (route === 'POST /api/call')
      return send(response, 200, PACKED, await answerCall(studio, await readBody(request, maxBodyBytes)))
    const page = request.method === 'GET' ? pages.get(path) : undefined
    if (!page) throw new Refusal(404, 'There is nothing at this address.')
    send(response, 200, page.type, page.bytes)
  }

  // No time limit on a request: a large upload through a slow tunnel takes long.
  const server = createServer({ requestTimeout: 0 }, (request, response) =>
    respond(request, response).catch((error) => sendFailure(response, error)),
  )
  await once(server.listen(options.port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE' && error.code !== 'EACCES') throw error
    const why = error.code === 'EACCES' ? 'is reserved' : 'is in use'
    throw new InputError(`Port ${options.port} ${why}.`, 'Choose another, or 0 for any free one.', {
      key: '--port',
    })
  })

  const { port } = server.address() as AddressInfo
  return {
    port,
    url: `http://${LOOPBACK}:${port}/#token=${token}`,
    async close() {
      const closed = once(server.close(), 'close')
      server.closeAllConnections()
      await closed
    },
  }
}
