import { randomBytes } from 'node:crypto';
import { expect, test } from 'vitest';
import { readDraft } from '../../editor/files/draft.ts';
import { fragmentOf, readFragment } from '../../editor/files/link.ts';
import { reducedForSoftware } from '../../editor/gallery/software-size.ts';
import { fromLiteGraph } from '../../editor/litegraph/import.ts';
import { presets } from '../../graphs/presets.ts';
import { factRules } from '../../nodes/fact-rules.ts';
import { library } from '../../nodes/index.ts';
import { adviceOn } from '../../src/lab/advice/advice.ts';
import { compile, refusal } from '../support/graphs.ts';
import draft from './samples/draft-version-1.json';
import link from './samples/link-version-1.json';
import liteGraph from './samples/litegraph-version-1.json';

test("version 1 of an autosave, a link and a LiteGraph export open whole, and a later release's autosave is left", async () => {
  expect(readDraft(draft)).toEqual(draft);
  expect(readDraft({ ...draft, version: 2 })).toBeUndefined();
  expect(await readFragment(link.fragment)).toEqual({ json: draft.graph, name: 'a ball' });
  expect(fromLiteGraph(liteGraph.exported, library)).toEqual(liteGraph.graph);
});

test('a link holds the graph, and one that is cut short or too large says so', async () => {
  const graph = { ...presets.get('dam-break'), title: 'Barrage – 水' };
  const fragment = fragmentOf(graph, 'a&b');
  expect(await readFragment(fragment)).toEqual({ json: graph, name: 'a&b' });
  for (const end of [7, 12, 500, 1001])
    expect(await refusal(() => readFragment(fragment.slice(0, end)))).toMatch(/cut short/);
  const files = { 'big.stl': randomBytes(500_000).toString('base64') };
  expect(await refusal(() => fragmentOf({ ...graph, files }, 'big'))).toMatch(/too large for a link/);
});

test.each([...presets.keys()])(
  '%s has a smaller form for a software adapter, which compiles and gets no note',
  async (name) => {
    const { graph, change } = reducedForSoftware(presets.get(name));
    expect(change).toContain(`with resolution ${graph.params.resolution.default}`);
    expect(graph.params.resolution.default).toBeLessThan(presets.get(name).params.resolution.default);
    const { trace } = await compile(graph, { library });
    expect(adviceOn(trace, factRules)).toEqual([]);
  },
);
