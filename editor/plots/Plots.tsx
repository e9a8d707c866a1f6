import { shortNumber, unitText } from '../../src/io/quantities.ts';
import './plots.css';
import { Download } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { own } from '../../src/graph/schema.ts';
import { type Cell, encodeCsv } from '../../src/io/export/csv.ts';
import { useDocument } from '../document/store.ts';
import { services } from '../engine/client.ts';
import { plainName } from '../engine/headless.ts';
import { type EngineState, type History, useEngine } from '../engine/state.ts';
import { goToFrame } from '../engine/transport.ts';
import { useLive } from '../engine/use-live.ts';
import { download } from '../files/pick.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { Chart } from './Chart.tsx';
import { useUnhurried } from './use-unhurried.ts';
import type { SeriesValues } from './worker/series.ts';

const COLOURS = ['#5fb3ff', '#57d0b8', '#e3c567', '#f0788f', '#c58af9', '#b4d95c', '#f2a65e'];
/** As in theme.css. */
const BRANCH_COLOURS = ['#f2a65e', '#5fb3ff'];
const TABS = ['Probes', 'Residuals'] as const;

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
  readonly axis: ReactNode;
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

/** The probes of one run, or of a fork's branches A and B. */
const runsOf = ({ history, parentHistory }: Pick<EngineState, 'history' | 'parentHistory'>): History[] =>
  parentHistory ? [parentHistory, history] : [history];

/** Each time that some run has a frame at, with each run's frame there. */
function momentsOf(runs: readonly History[]): [time: number, frames: number[]][] {
  const moments = new Map<number, number[]>();
  for (const [side, { time }] of runs.entries()) {
    for (const [frame, seconds] of time.entries())
      if (seconds !== null) moments.set(seconds, Object.assign(moments.get(seconds) ?? [], { [side]: frame }));
  }
  return [...moments].sort(([a], [b]) => a - b);
}

const namesOf = (runs: readonly History[]): string[] => [...new Set(runs.flatMap(({ probes }) => Object.keys(probes)))];
const unitOf = (runs: readonly History[], name: string) => runs.map(({ units }) => own(units, name)).findLast(Boolean);
const probeAt = ({ probes }: History, name: string, frame: number): number | null => own(probes, name)?.[frame] ?? null;

function probeTable(runs: readonly History[]): Cell[][] {
  const names = namesOf(runs);
  const headings = names.flatMap((name) => {
    const unit = unitOf(runs, name);
    return runs.map((_, side) => `${name}${runs.length > 1 ? ` ${'AB'[side]}` : ''}${unitText(unit) && ` (${unit})`}`);
  });
  const rows = momentsOf(runs).map(([time, frames]) => [
    frames.at(-1) as number,
    time,
    ...names.flatMap((name) => runs.map((run, side) => probeAt(run, name, frames[side]))),
  ]);
  return [['frame', 'time (s)', ...headings], ...rows];
}

function Probes({ tabs }: { tabs: ReactNode }) {
  const { history, parentHistory, fork, frame, frames, fps, time } = useUnhurried();
  const { runs, moments, xs, curves } = useMemo(() => {
    const runs = runsOf({ history, parentHistory });
    const moments = momentsOf(runs);
    const curves = namesOf(runs).map((name) => ({
      name,
      columns: runs.map((run, side) => moments.map(([, at]) => probeAt(run, name, at[side]))),
    }));
    return { runs, moments, curves, xs: moments.map(([seconds]) => seconds) };
  }, [history, parentHistory]);
  const readout = (name: string, index: number | undefined): ReactNode => {
    const [seconds, at] = moments[index ?? -1] ?? [];
    const values = runs.map((run, side) => probeAt(run, name, at ? at[side] : frame));
    if (values.every((value) => value === null)) return '–';
    const [text, other] = values.map((value) => (value === null ? '–' : shortNumber(value))).reverse();
    return (
      <>
        {other && <span style={{ color: BRANCH_COLOURS[0] }}>{other} </span>}
        <span style={{ color: other && BRANCH_COLOURS[1] }}>{text}</span> {unitText(unitOf(runs, name))}
        {at && ` at ${seconds.toFixed(2)} s`}
      </>
    );
  };
  return (
    <Sheet
      tabs={tabs}
      axis={
        <>
          {parentHistory && (
            <>
              <b style={{ color: BRANCH_COLOURS[0] }}>A</b> and <b style={{ color: BRANCH_COLOURS[1] }}>B</b>{' '}
            </>
          )}
          against time, in seconds
        </>
      }
      file="probes"
      empty="Wire a number to a Probe node to plot it here."
      table={() => probeTable(runsOf(useEngine.getState()))}
    >
      {curves.map(({ name, columns }, index) => (
        <Chart
          key={name}
          name={name}
          colour={parentHistory ? BRANCH_COLOURS[1] : COLOURS[index % COLOURS.length]}
          xs={xs}
          ys={columns[columns.length - 1]}
          other={parentHistory && { colour: BRANCH_COLOURS[0], ys: columns[0] }}
          extent={Math.max(1, frames) / fps}
          cursor={time}
          mark={(fork && history.time[fork.at]) ?? undefined}
          readout={(pointed) => readout(name, pointed)}
          onPick={(pointed) => goToFrame(moments[pointed][1].at(-1) as number)}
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
