import { own } from '../../src/graph/schema.ts';
import type { Sample } from './news.ts';
import type { History } from './state.ts';

export function withSample(history: History, { frame, time, probes, keepsLater }: Sample): History {
  const length = Math.max(frame + 1, keepsLater ? history.time.length : 0);
  const put = (column: readonly (number | null)[] = [], value: number | null): (number | null)[] => {
    const values = column.slice(0, length);
    while (values.length < length) values.push(null);
    values[frame] = value;
    return values;
  };
  return {
    time: put(history.time, time),
    probes: Object.fromEntries(probes.map(([name, value]) => [name, put(own(history.probes, name), value)])),
    units: Object.fromEntries(probes.map(([name, , unit]) => [name, unit])),
  };
}
