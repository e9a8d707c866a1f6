import { useEffect, useRef, useState } from 'react';
import { shortNumber } from '../../src/io/quantities.ts';
import { useSize } from '../ui/use-size.ts';
import type { Column, Page } from './worker/sheet-reader.ts';

const ROW_PIXELS = 20;
const HEAD_PIXELS = 42;
/** Browsers cap an element's height. Past this, a pixel of scrolling passes more rows. */
const MOST_PIXELS = 8_000_000;
const CELL_PIXELS = { place: 46, whole: 68, real: 82 };

const widthOf = ({ name, role, parts }: Column): number =>
  Math.max(CELL_PIXELS[role], Math.ceil((7 * name.length + 18) / parts.length), name === 'row' ? 64 : 0);

/** A table that holds only the rows in sight. It tells `onSee` which they are. */
export function Grid({ page, onSee }: { page: Page; onSee(first: number, count: number): void }) {
  const { rows, start, columns } = page;
  const scroller = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller);
  const [scrolled, setScrolled] = useState(0);
  const count = Math.min(rows, Math.max(1, Math.floor((height - HEAD_PIXELS) / ROW_PIXELS)));
  const travel = Math.min(MOST_PIXELS, (rows - count) * ROW_PIXELS);
  const first = travel ? Math.round(Math.min(1, scrolled / travel) * (rows - count)) : 0;
  useEffect(() => onSee(first, count), [onSee, first, count]);
  const cells = columns.flatMap((column) =>
    column.parts.map((part, index) => ({
      ...part,
      key: `${column.role} ${column.name} ${part.name}`,
      column,
      className: `${column.role}${index === 0 ? ' first' : ''}`,
    })),
  );
  const width = cells.reduce((sum, { column }) => sum + widthOf(column), 0);
  const text = (value: number | undefined, { role }: Column): string =>
    value === undefined ? '' : role === 'real' ? shortNumber(value, 5) : String(value);
  return (
    <div ref={scroller} className="sheet" onScroll={({ currentTarget }) => setScrolled(currentTarget.scrollTop)}>
      <div style={{ height: height + travel, width }}>
        <table aria-label="Values" aria-rowcount={rows + 2} style={{ width }}>
          <colgroup>
            {cells.map(({ key, column }) => (
              <col key={key} style={{ width: widthOf(column) }} />
            ))}
          </colgroup>
          <thead>
            <tr>
              {columns.map(({ name, role, parts }) => (
                <th key={`${role} ${name}`} className={`${role} first`} colSpan={parts.length}>
                  {name}
                </th>
              ))}
            </tr>
            <tr>
              {cells.map(({ key, name, className }) => (
                <th key={key} className={className}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {Array.from({ length: count }, (_, offset) => first + offset).map((row) => (
              <tr key={row} aria-rowindex={row + 3} className={row % 2 ? 'odd' : undefined}>
                {cells.map(({ key, values, column, className }) => (
                  <td key={key} className={className}>
                    {text(values[row - start], column)}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
