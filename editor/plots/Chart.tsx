import { shortNumber } from '../../src/io/quantities.ts';
import 'uplot/dist/uPlot.min.css';
import { type ReactNode, useEffect, useRef, useState } from 'react';
import UPlot from 'uplot';
import { useSize } from '../ui/use-size.ts';

interface Props {
  readonly name: string;
  readonly colour: string;
  readonly xs: readonly number[];
  readonly ys: readonly (number | null)[];
  /** Another curve, dashed, so that it shows where the two agree. */
  readonly other?: { readonly colour: string; readonly ys: Props['ys'] };
  /** The x axis reaches at least this far. */
  readonly extent: number;
  /** Whole numbers along x, and powers of ten along y. */
  readonly convergence?: boolean;
  /** Where a line marks the present. */
  readonly cursor?: number;
  /** Where a dashed line marks an event. */
  readonly mark?: number;
  /** What stands beside the name, for the entry under the pointer, if any. */
  readout(index: number | undefined): ReactNode;
  onPick?(index: number): void;
}

const PADDING = { top: 8, right: 10, left: 46, bottom: 20 };
const WHOLE_STEPS = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

function padded(_: UPlot, low: number | null, high: number | null): UPlot.Range.MinMax {
  if (low === null || high === null) return [0, 1];
  // A conserved quantity should look flat, and not show its rounding as waves.
  const margin = Math.max(0.08 * (high - low), 0.01 * Math.abs(high)) || 1;
  return [low - margin, high + margin];
}

function axes(convergence: boolean): UPlot.Axis[] {
  const token = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(name);
  const common: UPlot.Axis = {
    stroke: token('--muted'),
    font: '10px Inter, system-ui, sans-serif',
    grid: { stroke: token('--raised'), width: 1 },
    ticks: { show: false },
    gap: 3,
    values: (_, ticks) => ticks.map((tick) => (tick === null ? '' : shortNumber(tick, 5))),
  };
  const decades: UPlot.Axis = {
    splits(_, __, low, high) {
      const [least, most] = [Math.ceil(Math.log10(low) - 1e-9), Math.floor(Math.log10(high) + 1e-9)];
      const step = Math.max(1, Math.ceil((most - least) / 6));
      return Array.from({ length: Math.floor((most - least) / step) + 1 }, (_, index) => 10 ** (most - index * step));
    },
    filter: (_, ticks) => ticks,
  };
  return [
    { ...common, size: PADDING.bottom, space: 44, ...(convergence && { incrs: WHOLE_STEPS }) },
    {
      ...common,
      size: PADDING.left,
      space: (_, __, ___, ____, pixels) => Math.max(16, pixels / 7),
      ...(convergence && decades),
    },
  ];
}

export function Chart(props: Props) {
  const { name, colour, xs, ys, other, extent, convergence = false, cursor, mark, readout, onPick } = props;
  const box = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(box);
  const [plot, setPlot] = useState<UPlot>();
  const [pointed, setPointed] = useState<number>();
  const end = Math.max(extent, xs.at(-1) ?? 0);

  useEffect(() => {
    const options: UPlot.Options = {
      width: 100,
      height: 60,
      padding: [PADDING.top, PADDING.right, 0, 0],
      legend: { show: false },
      cursor: {
        y: false,
        drag: { x: false, y: false },
        points: { size: 6, fill: (_, series) => (series === 1 ? colour : (other?.colour ?? colour)) },
        bind: { dblclick: () => null },
      },
      scales: { x: { time: false }, y: convergence ? { distr: 3 } : { range: padded } },
      axes: axes(convergence),
      series: [
        {},
        {
          stroke: colour,
          width: 1.5,
          points: { show: ({ data }) => data[0].length < (convergence ? 40 : 2), size: 4, fill: colour },
        },
        { stroke: other?.colour, width: 1.5, dash: [4, 3], show: Boolean(other?.colour), points: { show: false } },
      ],
      hooks: { setCursor: [({ cursor }) => setPointed(cursor.idx ?? undefined)] },
    };
    const made = new UPlot(options, [[], [], []], box.current as HTMLElement);
    setPlot(made);
    return () => made.destroy();
  }, [colour, other?.colour, convergence]);
  useEffect(() => {
    if (width && height) plot?.setSize({ width, height });
  }, [plot, width, height]);
  useEffect(() => {
    plot?.batch(() => {
      plot.setData([xs, ys, other?.ys ?? ys] as number[][] as UPlot.AlignedData);
      plot.setScale('x', { min: 0, max: end });
    });
  }, [plot, xs, ys, other?.ys, end]);

  const across = (x: number): number => PADDING.left + (x / end) * (width - PADDING.left - PADDING.right);
  const line = (className: string, x: number | undefined): ReactNode =>
    x !== undefined && (
      <i className={className} style={{ left: across(Math.min(x, end)), top: PADDING.top, bottom: PADDING.bottom }} />
    );
  return (
    <figure className="chart" aria-label={name}>
      <figcaption>
        <b title={name}>{name}</b>
        <span>{readout(pointed)}</span>
      </figcaption>
      <div ref={box} className="chart-box" onPointerDown={() => pointed === undefined || onPick?.(pointed)}>
        {line('chart-now chart-mark', mark)}
        {line('chart-now', cursor)}
      </div>
    </figure>
  );
}
