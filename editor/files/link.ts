import { InputError } from '../../src/errors.ts';
import { readJson } from '../../src/graph/file.ts';
import { embed } from '../../src/io/embed.ts';

/** Browsers refuse addresses of a few times this. */
const LONGEST = 500_000;
/** A short link can unpack to a thousand times its length. */
const MOST_MIB = 32;

/** A whole graph or experiment as the fragment of an address, which no server sees. */
export function fragmentOf(json: object, name: string): string {
  const bytes = new TextEncoder().encode(JSON.stringify(json));
  const packed = bytes.length <= MOST_MIB * 2 ** 20 && embed(bytes);
  if (!packed || packed.length > LONGEST)
    throw new InputError(
      'This is too large for a link, which holds 370 kB compressed, meshes included. Save a file, and send that.',
    );
  const safe = packed.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  return `#${new URLSearchParams({ graph: safe, name })}`;
}

export async function readFragment(fragment: string): Promise<{ json: unknown; name: string }> {
  const parts = new URLSearchParams(fragment.slice(1));
  const text = await unpack(parts.get('graph') ?? '').catch((error) => {
    if (error instanceof InputError) throw error;
    throw new InputError('The link is cut short or damaged. Ask for it again, or for the file.');
  });
  return { json: readJson(text, 'The link'), name: parts.get('name') || 'linked' };
}

async function unpack(safe: string): Promise<string> {
  const packed = Uint8Array.from(atob(safe.replaceAll('-', '+').replaceAll('_', '/')), (letter) =>
    letter.charCodeAt(0),
  );
  // A browser unpacks each piece whole, so small ones keep the limit.
  const pieces = new ReadableStream<BufferSource>({
    start(queue) {
      for (let at = 0; at < packed.length; at += 4096) queue.enqueue(packed.slice(at, at + 4096));
      queue.close();
    },
  });
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, queue) {
      size += chunk.length;
      if (size > MOST_MIB * 2 ** 20) queue.terminate();
      else queue.enqueue(chunk);
    },
  });
  const text = await new Response(pieces.pipeThrough(new DecompressionStream('gzip')).pipeThrough(limit)).text();
  if (size <= MOST_MIB * 2 ** 20) return text;
  throw new InputError(
    `The link unpacks to over ${MOST_MIB} MiB, more than a link may hold. Ask for the file instead.`,
  );
}
