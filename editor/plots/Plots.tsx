import './plots.css';
import { Download } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import { type Cell, encodeCsv } from '../../src/io/export/csv.ts';
import { useDocument } from '../document/store.ts';
import { services } from '../engine/client.ts';
import { plainName } from '../engine/headless.ts';
import { shortNumber } from '../engine/numbers.ts';
import { type EngineState, type History, useEngine } from '../engine/state.ts';
import { goToFrame } from '../engine/transport.ts';
import { useLive } from '../engine/use-live.ts';
import { download } from '../files/pick.ts';
import { unitText } from '../inspector/wording.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { Chart } from './Chart.tsx';
import type { SeriesValues } from './worker/series.ts';

const COLOURS = ['#5fb3ff', '#57d0b8', '#e3c567', '#f0788f', '#c58af9', '#b4d95c', '#f2a65e'];
const TABS = ['Probes', 'Residuals'] as const;
/** Drawing every chart at every frame would take time from the run. */
const REDRAW_MS = { hardware: 60, software: 1000 };

export default function Plots() {
  const [tab, setTab] = useState<(typeof TABS)[number]>('Probes');
  const tabs = TABS.map((name) => (
    <button key={name} type="button" className="plot-tab" aria-pressed={name === tab} onClick={() => setTab(name)}>
      {name}
    </button>
  ));
  return tab === 'Probes' ? <Probes tabs={tabs} /> : <Residuals tabs={tabs} />;
}

interface SheetProps {
  readonly tabs: ReactNode;
  readonly axis: string;
  readonly file: string;
  /** What it says when there are no charts. */
  readonly empty: string;
  readonly children: readonly ReactNode[];
  table(): Cell[][];
}

function Sheet({ tabs, axis, file, empty, children, table }: SheetProps) {
  const running = useEngine((state) => state.running);
  const save = (): void =>
    download(`${plainName(useDocument.getState().name)}-${file}.csv`, encodeCsv(table()), 'text/csv');
  return (
    <div className="panel plots">
      <div className="toolbar">
        {tabs}
        <span className="muted plot-axis">{children.length > 0 && axis}</span>
        <IconButton icon={Download} label="Download as CSV" disabled={children.length === 0} onClick={save} />
      </div>
      {children.length ? (
        <div className="charts">{children}</div>
      ) : (
        <p className="empty">{running ? empty : 'The graph is not running.'}</p>
      )}
    </div>
  );
}

/** The engine's state, but no more often than charts should be drawn. */
function useUnhurried(): EngineState {
  const [state, setState] = useState(useEngine.getState);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const show = (): void => {
      timer = undefined;
      setState(useEngine.getState());
    };
    const stop = useEngine.subscribe(({ history, revision, playing, adapter }, before) => {
      if (history === before.history && revision === before.revision) return;
      timer ??= setTimeout(show, REDRAW_MS[playing && adapter?.software ? 'software' : 'hardware']);
    });
    show();
    return () => {
      stop();
      clearTimeout(timer);
    };
  }, []);
  return state;
}

function probeTable(history: History): Cell[][] {
  const names = Object.keys(history.probes);
  const headings = names.map((name) => (unitText(history.units[name]) ? `${name} (${history.units[name]})` : name));
  const rows = history.time.map((time, frame) => [frame, time, ...names.map((name) => history.probes[name][frame])]);
  return [['frame', 'time (s)', ...headings], ...rows.filter(([, time]) => time !== null)];
}

function Probes({ tabs }: { tabs: ReactNode }) {
  const { history, frame, frames, fps, time } = useUnhurried();
  const { known, xs, curves } = useMemo(() => {
    const known = history.time.flatMap((time, frame) => (time === null ? [] : [frame]));
    const curves = Object.entries(history.probes).map(([name, values]) => ({
      name,
      ys: known.map((at) => values[at]),
    }));
    return { known, curves, xs: known.map((at) => history.time[at] as number) };
  }, [history]);
  const readout = (name: string, index: number | undefined): string => {
    const value = history.probes[name][index === undefined ? frame : known[index]];
    if (typeof value !== 'number') return '–';
    return `${shortNumber(value)} ${unitText(history.units[name])}${index === undefined ? '' : ` at ${xs[index].toFixed(2)} s`}`;
  };
  return (
    <Sheet
      tabs={tabs}
      axis="against time, in seconds"
      file="probes"
      empty="Wire a number to a Probe node to plot it here."
      table={() => probeTable(useEngine.getState().history)}
    >
      {curves.map(({ name, ys }, index) => (
        <Chart
          key={name}
          name={name}
          colour={COLOURS[index % COLOURS.length]}
          xs={xs}
          ys={ys}
          extent={Math.max(1, frames) / fps}
          cursor={time}
          readout={(pointed) => readout(name, pointed)}
          onPick={(pointed) => goToFrame(known[pointed])}
        />
      ))}
    </Sheet>
  );
}

const readSeries = () => services().panels.series();

function seriesTable(all: readonly SeriesValues[]): Cell[][] {
  const length = Math.max(...all.map(({ values }) => values.length));
  const rows = Array.from({ length }, (_, index) => [index, ...all.map(({ values }) => values[index])]);
  return [['iteration', ...all.map(({ path }) => path)], ...rows];
}

function Residuals({ tabs }: { tabs: ReactNode }) {
  const all = useLive(readSeries, 400);
  return (
    <Sheet
      tabs={tabs}
      axis="by iteration, in the next substep"
      file="residuals"
      empty={all ? 'No node of this graph gives a history of residuals, as a linear solve does.' : 'Reading…'}
      table={() => seriesTable(all ?? [])}
    >
      {(all ?? []).map(({ path, values, refusal }, index) =>
        refusal ? (
          <p key={path} className="empty">
            {refusal}
          </p>
        ) : (
          <Chart
            key={path}
            name={path}
            colour={COLOURS[index % COLOURS.length]}
            xs={[...values.keys()]}
            ys={values.map((value) => (value > 0 && Number.isFinite(value) ? value : null))}
            extent={4}
            convergence
            readout={(pointed) => {
              const at = Math.min(pointed ?? Infinity, values.length - 1);
              return at < 0 ? '–' : `${shortNumber(values[at], 2)} after ${at} iteration${at === 1 ? '' : 's'}`;
            }}
          />
        ),
      )}
    </Sheet>
  );
}
