// A file name like `wave_####.obj` stands for all the files that have a number in place of the #.

const PATTERN = /^(.*?)(#+)([^#/\\]*\.(?:obj|ply|stl))$/is;

export const isSequenceName = (path: string): boolean => PATTERN.test(path);

/** The number that `path` has in a sequence, if it belongs to it. */
export function numberIn(pattern: string, path: string): number | undefined {
  const [, head, marks, tail] = PATTERN.exec(pattern) ?? [];
  if (!marks || !path.startsWith(head) || !path.endsWith(tail)) return undefined;
  const digits = path.slice(head.length, path.length - tail.length);
  return /^\d{1,9}$/.test(digits) ? Number(digits) : undefined;
}

/** The name of the sequence that a file would belong to: its last number gives way to as many #. */
export function sequenceNameOf(path: string): string | undefined {
  const pattern = path.replace(/\d+(?=[^\d/\\]*$)/, (digits) => '#'.repeat(digits.length));
  return numberIn(pattern, path) === undefined ? undefined : pattern;
}

export const isFileOf = (name: string, path: string): boolean => path === name || numberIn(name, path) !== undefined;

export function numberedPath(pattern: string, number: number): string {
  const [, head, marks, tail] = PATTERN.exec(pattern) ?? [];
  return head + String(number).padStart(marks.length, '0') + tail;
}
