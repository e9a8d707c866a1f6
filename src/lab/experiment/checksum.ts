import type { Snapshot } from '../../eval/run/snapshot.ts';

async function sha256(bytes: BufferSource): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Equal for states with the same bits. The clock is left out, since it is set anew before each frame. */
export async function checksumOf({ parts }: Snapshot): Promise<string> {
  const paths = [...parts.keys()].filter((path) => !path.startsWith('$')).sort();
  const sums = await Promise.all(paths.map((path) => sha256(parts.get(path)?.words as BufferSource)));
  return (await sha256(new TextEncoder().encode(JSON.stringify([paths, sums])))).slice(0, 32);
}
