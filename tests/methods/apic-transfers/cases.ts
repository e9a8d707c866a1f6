import type { Case } from '../harness/check.ts';

export const SPLINES = ['linear', 'quadratic', 'cubic'];
export const TRANSFERS = ['apic', 'rpic', 'pic', 'flip'];

/** APIC on faces with each spline, in 2D and 3D. */
export const everySpline: Case[] = [2, 3].flatMap((dim) =>
  SPLINES.map((spline) => ({
    name: `${dim}D, APIC, ${spline}`,
    set: { dim, spline },
    slow: dim === 3 && spline === 'cubic',
  })),
);

/** A case on each of the two code paths of transfers to nodes. */
export const onBothPaths = (item: Case): Case[] =>
  [false, true].map((fewThreads) => ({
    ...item,
    name: `${item.name}, ${fewThreads ? 'CPU' : 'GPU'} path`,
    options: { fewThreads },
    // These kernels take the longest to compile.
    slow: item.slow || (fewThreads && item.set?.dim === 3),
  }));

export interface Variant {
  readonly transfer: string;
  readonly spline: string;
}

/** APIC with each spline, and the other transfers with the quadratic one. */
export const mainVariants: Variant[] = [
  ...SPLINES.map((spline) => ({ transfer: 'apic', spline })),
  ...TRANSFERS.slice(1).map((transfer) => ({ transfer, spline: 'quadratic' })),
];

/** Each variant on nodes, in 2D and 3D, on both paths. `more` adds to a case. */
export function onNodes(variants: Variant[], more: (variant: Variant & { dim: number }) => Partial<Case>): Case[] {
  return [2, 3].flatMap((dim) =>
    variants.flatMap(({ transfer, spline }) => {
      const { name, set, ...rest } = more({ transfer, spline, dim });
      return onBothPaths({
        ...rest,
        name: [`${dim}D nodes`, transfer.toUpperCase(), spline, ...(name ? [name] : [])].join(', '),
        set: { grid: 'nodes', dim, transfer, spline, ...set },
      });
    }),
  );
}
