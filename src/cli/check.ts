import { library } from '../../nodes/index.ts';
import { measureMesh } from '../data/mesh.ts';
import { compileWithoutGpu } from '../eval/check.ts';
import type { Recorder } from '../eval/record/recorder.ts';
import { userSourcesOf } from '../eval/record/user-source.ts';
import { readMesh } from '../io/read-mesh.ts';
import { atEdit } from '../lab/experiment/format.ts';
import { countEdits } from '../lab/experiment/wording.ts';
import { advise } from './advice.ts';
import { loadRunnable } from './experiment.ts';
import { filesFrom } from './files.ts';
import { animationRows, measureAnimation } from './inspect-animation.ts';
import { printJson, rounded, table } from './print.ts';

export async function check(name: string, options: { set?: readonly string[]; json?: boolean }): Promise<void> {
  const { graph, readFile, experiment } = await loadRunnable(name, options.set);
  const { trace: first } = await compileWithoutGpu(graph, library, readFile);
  const { recorder } = first;
  const notes = new Set<string>();
  advise(first, notes);
  const found = new Set(recorder.warnings);
  for (const [index, edit] of experiment?.edits.entries() ?? []) {
    if (!experiment || 'stir' in edit) continue;
    const { trace } = await atEdit(experiment, index, () =>
      compileWithoutGpu(experiment.graphs[index + 1], library, readFile),
    );
    for (const warning of trace.recorder.warnings) found.add(warning);
    advise(trace, notes);
  }
  const warnings = [...found];
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  if (options.json) printJson({ valid: true, warnings, ...(notes.size ? { notes: [...notes] } : {}) });
  else console.log(`${name} is valid${experiment ? `, with ${countEdits(experiment)}` : ''}.${typesNote(recorder)}`);
}

function typesNote(recorder: Recorder): string {
  const nodes = new Set(userSourcesOf(recorder).map(({ node }) => `"${node}"`));
  if (nodes.size === 0) return '';
  return ` The types in the code of ${[...nodes].join(', ')} are checked only on an adapter: run it with --frames 0.`;
}

export async function inspect(path: string, options: { json?: boolean }): Promise<void> {
  const mesh = await readMesh(path, filesFrom('.'));
  const measures = measureMesh(mesh);
  const animation = measureAnimation(mesh);
  if (options.json) {
    printJson({ ...measures, objects: mesh.objects, animation });
    return;
  }
  const triple = (values: readonly number[]): string => values.map((value) => rounded(value)).join(', ');
  const rows = [
    ['triangles', String(measures.triangles)],
    ['size', triple(measures.size)],
    ['low corner', triple(measures.min)],
    ['volume', rounded(measures.volume, 5)],
    ['closed', measures.closed ? 'yes' : `no: ${measures.openEdges} open edges`],
    ['objects', mesh.objects.map((object) => JSON.stringify(object)).join(', ') || 'none named'],
    ...(animation ? animationRows(animation) : []),
  ];
  console.log(table(rows));
}
