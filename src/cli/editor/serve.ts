import { readdirSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative, sep } from 'node:path';
import { unescape as decodeLeniently } from 'node:querystring';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.json': 'application/json',
  '.txt': 'text/plain; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.webp': 'image/webp',
  '.woff2': 'font/woff2',
};
/** With any port, since a tunnel may forward another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/** Gives a file's content afresh for each request. */
export type Content = () => Promise<string | Uint8Array>;

export interface Served {
  readonly url: string;
  readonly port: number;
  close(): void;
}

/** Serves the files of a folder, and `more` by name, on loopback. Port 0 takes any free one. */
export async function serve(
  folder: string,
  port: number,
  more: ReadonlyMap<string, Content> = new Map(),
): Promise<Served> {
  const built = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .map((path): [string, Content] => [relative(folder, path).split(sep).join('/'), () => readFile(path)]);
  const files = new Map([...built, ...more]);
  const server = createServer((request, response) => void answer(files, request, response));
  await new Promise<void>((resolve, reject) => server.once('error', reject).listen(port, '127.0.0.1', resolve));
  const taken = (server.address() as AddressInfo).port;
  return { url: `http://127.0.0.1:${taken}/`, port: taken, close: () => server.close().closeAllConnections() };
}

async function answer(
  files: ReadonlyMap<string, Content>,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const refuse = (status: number, reason: string): void =>
    void response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(reason);
  // A site that points its own name at loopback could otherwise read the user's graph.
  if (!LOOPBACK_HOST.test(request.headers.host ?? '')) return refuse(403, 'Open the editor at 127.0.0.1 or localhost.');
  // The name is only ever a key of the list, and never becomes a path.
  const name = decodeLeniently((request.url ?? '/').split('?')[0].slice(1)) || 'index.html';
  const content = files.get(name);
  if (!content) return refuse(404, 'Not found');
  try {
    const body = await content();
    response.writeHead(200, {
      'content-type': TYPES[extname(name)] ?? 'application/octet-stream',
      'cache-control': name.startsWith('assets/') ? 'max-age=31536000, immutable' : 'no-cache',
      'x-content-type-options': 'nosniff',
      'cross-origin-resource-policy': 'same-origin',
    });
    response.end(body);
  } catch (error) {
    refuse(500, (error as Error).message);
  }
}
