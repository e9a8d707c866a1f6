import { library } from '../../nodes/index.ts';
import { scales } from '../../nodes/scales.ts';
import { openGpu } from '../gpu/node-adapter.ts';
import { utf8 } from '../io/export/bytes.ts';
import { studyCsv, studyRemarks, studySvg, studyTable, studyTitle } from '../lab/convergence/figure.ts';
import { type Progress, planStudy, runStudy, type StudyOptions } from '../lab/convergence/study.ts';
import { loadGraph, refuseBareNodeParam } from './load.ts';
import { refuseForeign, writeOwn } from './own-files.ts';
import { clearProgress, printJson, showProgress, table } from './print.ts';

export interface ConvergeOptions extends StudyOptions {
  readonly resolutions?: readonly number[];
  readonly set?: readonly string[];
  readonly out?: string;
  readonly json?: boolean;
}

const [PLOT, TABLE] = ['convergence.svg', 'convergence.csv'];

/** Says whether every level ran to the end. */
export async function converge(name: string, options: ConvergeOptions): Promise<boolean> {
  const { out, refine, resolutions, values = resolutions } = options;
  const { graph, readFile } = await loadGraph(name, options.set);
  if (refine !== undefined) refuseBareNodeParam(graph, refine);
  const plan = await planStudy(graph, library, readFile, { ...options, values });
  if (out !== undefined) await refuseForeign(out, [PLOT, TABLE]);
  const gpu = await openGpu();
  console.error(`Adapter: ${gpu.name}`);
  let began = 0;
  const onProgress = ({ level, levels, at, frame, frames }: Progress): void => {
    if (frame === 0) {
      clearProgress();
      console.error(`[${level + 1}/${levels}] ${plan.refinement.name} = ${at}`);
      began = performance.now();
    } else showProgress(frame, frames, (performance.now() - began) / 1000);
  };
  const study = await runStudy(plan, { device: gpu.device, library, scales, options: { readFile }, onProgress });
  clearProgress();
  for (const remark of studyRemarks(study)) console.error(remark);
  if (options.json) {
    const { refinement, order = null, limit = null, ...rest } = study;
    printJson({ adapter: gpu.name, parameter: refinement.name, order, limit, ...rest });
  } else console.log(`${studyTitle(study)}:\n${table(studyTable(study), '  ')}\n${study.summary}`);
  if (out !== undefined) {
    await writeOwn(out, [
      { name: PLOT, bytes: utf8(studySvg(study)) },
      { name: TABLE, bytes: utf8(studyCsv(study)) },
    ]);
    if (!options.json) console.log(`Wrote ${PLOT} and ${TABLE} in ${out}`);
  }
  return study.levels.every(({ failure }) => failure === undefined);
}
