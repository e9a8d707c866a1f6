interface Column {
  name: string;
  values: Float32Array | Uint32Array | Int32Array;
}

function typeName(values: Column['values']): string {
  if (values instanceof Float32Array) return 'float';
  return values instanceof Uint32Array ? 'uint' : 'int';
}

/** Some readers search the header for its last word without regard to lines. */
const withoutEndMarker = (text: string) => text.replace(/end_header/gi, 'end-header');

/** One ASCII word for each column, no two alike. */
function propertyNames(columns: Column[]): string[] {
  const taken = new Set<string>();
  for (const { name } of columns) {
    const word = name.replace(/\W/g, '_').replace(/(end)_+(header)/gi, '$1$2') || 'unnamed';
    let unique = word;
    for (let copy = 2; taken.has(unique); copy++) unique = `${word}_${copy}`;
    taken.add(unique);
  }
  return [...taken];
}

/** A binary little-endian PLY point cloud of the first `count` values of each column. */
export function encodeParticlePly(count: number, columns: Column[], comment?: string): Uint8Array {
  if (!Number.isInteger(count) || count < 0) throw new RangeError(`A PLY file cannot hold ${count} points.`);
  for (const { name, values } of columns) {
    if (values.length < count) throw new RangeError(`Column "${name}" has ${values.length} of ${count} values.`);
  }
  const commentLines = comment ? comment.split(/[\r\n]+/) : [];
  const lines = [
    'ply',
    'format binary_little_endian 1.0',
    ...commentLines.map((line) => `comment ${withoutEndMarker(line).replace(/[^ -~]/gu, '?')}`),
    `element vertex ${count}`,
    ...propertyNames(columns).map((name, column) => `property ${typeName(columns[column].values)} ${name}`),
    'end_header\n',
  ];
  const header = new TextEncoder().encode(lines.join('\n'));
  const stride = 4 * columns.length;
  const bytes = new Uint8Array(header.length + count * stride);
  bytes.set(header);
  const body = new DataView(bytes.buffer, header.length);
  const words = columns.map(({ values }) => new Int32Array(values.buffer, values.byteOffset, count));
  for (let point = 0; point < count; point++) {
    for (let column = 0; column < words.length; column++) {
      body.setInt32(point * stride + 4 * column, words[column][point], true);
    }
  }
  return bytes;
}
