import './convergence.css';
import { Download } from 'lucide-react';
import { useMemo, useRef } from 'react';
import type { Graph } from '../../../src/graph/schema.ts';
import type { Theme } from '../../../src/io/plot/markup.ts';
import { studyCsv, studyRemarks, studySvg, studyTable, studyTitle } from '../../../src/lab/convergence/figure.ts';
import type { Progress, Study } from '../../../src/lab/convergence/study.ts';
import { useDocument } from '../../document/store.ts';
import { plainName } from '../../engine/headless.ts';
import { useEngine } from '../../engine/state.ts';
import { download } from '../../files/pick.ts';
import { useSize } from '../../ui/use-size.ts';
import { StudyForm } from './StudyForm.tsx';
import { useStudy } from './state.ts';

const DARK: Theme = { paper: '#1b1e24', ink: '#b4bcc9', grid: '#2c313a', colours: ['#5fb3ff'] };
/** The plot's type is for print, and larger than the editor's. */
const SHRINK = 0.85;

export default function Convergence() {
  const { running, result, problem } = useStudy();
  const isRunning = useEngine((state) => state.running);
  const probes = Object.keys(useEngine((state) => state.history.units));
  const invitation = isRunning ? 'Wire a number to a Probe node to study it here.' : 'The graph is not running.';
  const isReady = Boolean(running) || (isRunning && probes.length > 0);
  return (
    <section className="panel convergence" aria-label="Convergence study">
      {isReady && <StudyForm probes={probes} />}
      {running && <Going progress={running.progress} />}
      {problem && <p role="alert">{problem}</p>}
      {result && !running && <Result {...result} />}
      {!result && !running && (
        <p className="empty">
          {isReady
            ? 'Runs the graph from its start at each level, and gives the order at which the probe converges. Your run stays as it is.'
            : invitation}
        </p>
      )}
    </section>
  );
}

function Going({ progress }: { progress?: Progress }) {
  const { level = 0, levels = 1, frame = 0, frames = 1 } = progress ?? {};
  const doing = frame ? `frame ${frame} of ${frames}` : 'starting';
  return (
    <div className="empty">
      <progress value={progress && level + frame / (frames || 1)} max={levels} />
      <p>{progress ? `Level ${level + 1} of ${levels}, at ${progress.at}: ${doing}` : 'Checking the levels…'}</p>
    </div>
  );
}

function Result({ study, graph }: { study: Study; graph: Graph }) {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const isStale = useDocument((now) =>
    (['nodes', 'groups', 'params'] as const).some((part) => now.graph[part] !== graph[part]),
  );
  const plot = useMemo(
    () => studySvg(study, { width: Math.max(width / SHRINK, 240), height: 200, theme: DARK }),
    [study, width],
  );
  const [headings, ...rows] = studyTable(study);
  const save = (ending: string, content: string, type: string): void =>
    download(`${plainName(`${useDocument.getState().name}-${study.probe}`)}-convergence.${ending}`, content, type);
  return (
    <div className="study">
      <header>
        <p role="status" className={study.verdict}>
          {study.summary}
          {isStale && <span className="muted"> The graph has changed since.</span>}
        </p>
        <button type="button" className="button" onClick={() => save('svg', studySvg(study), 'image/svg+xml')}>
          <Download size={13} /> SVG
        </button>
        <button type="button" className="button" onClick={() => save('csv', studyCsv(study), 'text/csv')}>
          <Download size={13} /> CSV
        </button>
      </header>
      <div ref={box}>
        <img alt={studyTitle(study)} src={`data:image/svg+xml,${encodeURIComponent(plot)}`} />
      </div>
      <table>
        <caption className="muted">{studyTitle(study)}</caption>
        <thead>
          <tr>
            {[...headings.entries()].map(([column, heading]) => (
              <th key={column}>{heading}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...rows.entries()].map(([row, cells]) => (
            <tr key={row}>
              {[...cells.entries()].map(([column, cell]) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {studyRemarks(study).map((remark) => (
        <p key={remark} className="remark">
          {remark}
        </p>
      ))}
    </div>
  );
}
