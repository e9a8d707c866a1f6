import { type Account, amountText, type Column, mergeRows } from '../../../src/lab/totals.ts';
import type { Badge } from '../../engine/state.ts';

/** One column of an account, by node path. A group's badge holds all that is inside it. */
export function badgesOf({ rows, rounding }: Account, { of, title, symbol, unit }: Column): Record<string, Badge> {
  const depth = Math.max(0, ...rows.map(({ node }) => node.split('/').length));
  const levels = Array.from({ length: depth }, (_, level) =>
    mergeRows(rows, (node) => node.split('/', level + 1).join('/')),
  );
  const badges = levels.flat().map(({ node, change }): [string, Badge] => {
    const amount = amountText(of(change), of(rounding));
    const badge = amount
      ? {
          text: `${symbol} ${amount}`,
          title: `${title}: ${amount} ${unit} in this substep`,
          sign: Math.sign(of(change)),
        }
      : { text: `${symbol} 0`, title: `${title} is conserved here, to rounding`, sign: 0 };
    return [node, badge];
  });
  return Object.fromEntries(badges);
}
