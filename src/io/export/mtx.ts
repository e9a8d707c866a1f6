import { type Format, frameFileName, type SystemItem } from './items.ts';
import { printable } from './names.ts';
import { TextWriter } from './text-writer.ts';

/** Keeps a comment within the format's 1,024 characters a line. */
const LONGEST_NAME = 100;

/** Comments are ASCII, as readers decode them in all manner of ways. */
const asciiName = (name: string): string =>
  printable(name.slice(0, LONGEST_NAME)).replace(/[^ -~]/gu, (letter) => encodeURIComponent(letter));

function encodeMatrix({ rows, columns, values, rhs, blocks }: SystemItem, comment: string): Uint8Array {
  const file = new TextWriter().text(`%%MatrixMarket matrix coordinate real general\n${comment}`);
  let first = 1;
  for (const { name, count } of blocks) {
    file.text(`% ${count} unknowns from row ${first}: ${asciiName(name)}\n`);
    first += count;
  }
  file.text(`${rhs.length} ${rhs.length} ${values.length}\n`);
  for (let entry = 0; entry < values.length; entry++) {
    const row = rows[entry] + 1;
    const column = columns[entry] + 1;
    file.integer(row).text(' ').integer(column).text(' ').float(values[entry]).text('\n');
  }
  return file.bytes;
}

function encodeColumn(values: Float32Array, comment: string): Uint8Array {
  // SciPy refuses a column of no rows.
  const shape = `${values.length} ${Math.min(values.length, 1)}`;
  const file = new TextWriter().text(`%%MatrixMarket matrix array real general\n${comment}${shape}\n`);
  for (let row = 0; row < values.length; row++) file.float(values[row]).text('\n');
  return file.bytes;
}

export const mtx: Format = {
  holds: ['system'],
  encode(item: SystemItem, sequence, frame) {
    const comment = `% Sluice frame ${frame}, time ${frame / sequence.fps} s\n`;
    return {
      files: [
        { name: frameFileName(sequence, frame, 'mtx'), bytes: encodeMatrix(item, comment) },
        { name: frameFileName(sequence, frame, 'rhs.mtx'), bytes: encodeColumn(item.rhs, comment) },
      ],
    };
  },
};
