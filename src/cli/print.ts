export function printJson(value: unknown): void {
  console.log(JSON.stringify(value));
}

/** Pads columns to line up. */
export function table(rows: readonly (readonly string[])[], indent = ''): string {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) => (indent + row.map((cell, column) => cell.padEnd(widths[column])).join('  ')).trimEnd())
    .join('\n');
}

export function rounded(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits)));
}

const BAR_WIDTH = 30;

/** A bar on stderr, drawn only on a terminal. */
export function showProgress(done: number, total: number, seconds: number, first = 0): void {
  if (!process.stderr.isTTY) return;
  const filled = Math.round((BAR_WIDTH * done) / total);
  const left = Math.round((seconds / (done - first)) * (total - done));
  process.stderr.write(
    `\r[${'#'.repeat(filled).padEnd(BAR_WIDTH, '.')}] frame ${done} of ${total}, ${left} s left\x1b[K`,
  );
}

export function clearProgress(): void {
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
}
