import { parseArgs } from 'node:util';
import { isMainThread } from 'node:worker_threads';

const PARTS = {
  fuzz: async () => (await import('./fuzz.ts')).fuzz,
  edits: async () => (await import('./edits.ts')).soakEdits,
  presets: async () => (await import('./presets.ts')).soakPresets,
};
const NUMBERS = ['count', 'seed', 'scale', 'minutes'];

/** Returns the exit code. */
async function soak() {
  const options = Object.fromEntries(NUMBERS.map((name) => [name, { type: 'string' }]));
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const [part, ...names] = positionals;
  if (!Object.hasOwn(PARTS, part)) {
    console.error(`Choose one of: ${Object.keys(PARTS).join(', ')}. See docs/sturdiness.md.`);
    return 2;
  }
  const settings = Object.fromEntries(Object.entries(values).map(([name, text]) => [name, Number(text)]));
  return (await (await PARTS[part]())(names, settings)) ? 1 : 0;
}

// Dawn can keep the process alive. The wait is not at the top level, since the parts may import this bundle.
if (isMainThread) void soak().then((code) => process.stdout.write('', () => process.exit(code)));
