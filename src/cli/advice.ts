import { factRules } from '../../nodes/fact-rules.ts';
import type { Trace } from '../eval/trace/trace.ts';
import { adviceOn, describeNote } from '../lab/advice/advice.ts';

/** Prints a graph's notes, but for those that are in `told`, and adds them there. */
export function advise(trace: Trace, told = new Set<string>()): void {
  for (const note of adviceOn(trace, factRules).map(describeNote)) {
    if (!told.has(note)) console.error(`Note: ${note}`);
    told.add(note);
  }
}
