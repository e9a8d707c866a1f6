import { arch, platform } from 'node:os';
import { version } from '../../../package.json';
import { formatBytes } from '../../gpu/layout.ts';
import { rounded } from '../print.ts';

/** Figures are for one substep. */
export interface Row {
  readonly name: string;
  readonly milliseconds: number;
  readonly dispatches: number;
  readonly share: number;
  readonly bytesPerSecond: number;
}

export interface Summary {
  readonly adapter: string;
  readonly particles: number;
  readonly steps: number;
  readonly seconds: number;
  readonly gpuBytes: number;
  readonly copyRate: number;
  readonly kernels: readonly Row[];
}

const KERNELS_SHOWN = 10;

const asText = (text: string): string => text.replace(/[\\|`*_<>[\]&]/g, '\\$&').replace(/\s+/g, ' ');
const gigabytes = (rate: number): string => rounded(rate / 1e9, 3);

function markdown([head, ...rows]: readonly (readonly string[])[]): string {
  const cells = [head, ...rows].map((row) => row.map(asText));
  const widths = head.map((_, column) => Math.max(3, ...cells.map((row) => row[column].length)));
  const line = (row: readonly string[]): string =>
    `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  return [line(cells[0]), line(widths.map((width) => '-'.repeat(width))), ...cells.slice(1).map(line)].join('\n');
}

/** A fused kernel goes by its first part that has a name. */
function shortName(kernel: string): string {
  const parts = kernel.split(' + ');
  const name = parts.find((part) => part !== 'expression') ?? parts[0];
  return parts.length > 1 ? `${name} and ${parts.length - 1} more` : name;
}

/** What ran where and how fast, and its costliest kernels, as Markdown. */
export function summaryOf(
  command: string,
  { adapter, particles, steps, seconds, gpuBytes, copyRate, kernels }: Summary,
): string {
  const perParticle = particles
    ? [['Particles', `${particles}, at ${rounded((1e9 * seconds) / steps / particles, 3)} ns each`]]
    : [];
  const about = [
    ['Sluice', `${version}, Node ${process.versions.node}, ${platform()} ${arch()}`],
    ['Adapter', adapter],
    ['Copy rate', `${gigabytes(copyRate)} GB/s, read plus written`],
    ['Graph', command],
    ['A substep', `${rounded((1000 * seconds) / steps, 3)} ms, over ${steps}`],
    ...perParticle,
    ['GPU memory', formatBytes(gpuBytes)],
  ];
  const rows = kernels
    .slice(0, KERNELS_SHOWN)
    .map(({ name, milliseconds, share, bytesPerSecond }) => [
      shortName(name),
      milliseconds.toFixed(2),
      `${(100 * share).toFixed(1)}%`,
      gigabytes(bytesPerSecond),
      `${((100 * bytesPerSecond) / copyRate).toFixed(0)}%`,
    ]);
  return `${markdown(about)}\n\n${markdown([['Kernel', 'ms a substep', 'Share', 'GB/s', 'Of the copy rate'], ...rows])}`;
}
