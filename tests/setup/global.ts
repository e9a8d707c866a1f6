import { withoutLimitWarnings } from '../../scripts/lib/dawn-log.mjs';
import { findAdapter, rememberedAdapter } from '../../src/cli/adapter/choice.ts';
import { thisMachine } from '../../src/cli/adapter/machine.ts';
import { findChrome } from '../../src/cli/editor/browser.ts';

/** Installs a driver and a browser, once, before any test's clock starts, and fails the run if there is no adapter. */
export default async function setup() {
  const { name } = rememberedAdapter() ?? (await findAdapter());
  console.error(`Adapter: ${name}`);
  if (!findChrome()) await thisMachine().installChromium?.();

  // The workers' native output is piped through this stream.
  const write = process.stderr.write.bind(process.stderr);
  process.stderr.write = (chunk, ...rest) => write(withoutLimitWarnings(Buffer.from(chunk).toString()), ...rest);
}
