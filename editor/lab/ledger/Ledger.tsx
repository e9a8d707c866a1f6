import './ledger.css';
import { useEffect, useMemo, useState } from 'react';
import {
  type Account,
  amountText,
  type Ledger as Books,
  type Column,
  columnsOf,
  NOTHING_TO_WEIGH,
  plus,
  type Totals,
  together,
  unitsNote,
} from '../../../src/lab/totals.ts';
import { reveal, useActiveNode, useOpenLevel } from '../../document/store.ts';
import { shortSeconds } from '../../engine/numbers.ts';
import { useEngine } from '../../engine/state.ts';
import { useLive } from '../../engine/use-live.ts';
import type { Refusal } from '../../engine/worker/answer.ts';
import { labTool } from '../tools.ts';
import { badgesOf } from './badges.ts';

const READ_EVERY_MS = 500;

const read = async (): Promise<Books | Refusal | undefined> => (await labTool('ledger')).read();

export default function Ledger() {
  const answer = useLive(read, READ_EVERY_MS);
  const running = useEngine((state) => state.running);
  useEffect(() => () => void labTool('ledger').then((tool) => tool.close()), []);
  if (answer && 'accounts' in answer && answer.accounts.length) return <Accounts books={answer} />;
  const waiting = running ? 'Working through a substep…' : 'The graph is not running.';
  return (
    <div className="panel">
      <p className="empty">{!answer ? waiting : 'refusal' in answer ? answer.refusal : NOTHING_TO_WEIGH}</p>
    </div>
  );
}

function Accounts({ books }: { books: Books }) {
  const accounts = useMemo(() => {
    const all = together(books.accounts);
    return books.accounts.some(({ name }) => name === all.name) ? books.accounts : [...books.accounts, all];
  }, [books]);
  const [[chosen, choose], [badged, badge]] = [useState<string>(), useState('E')];
  const account = accounts.find(({ name }) => name === chosen) ?? accounts[0];
  const columns = useMemo(() => columnsOf(account.dim), [account.dim]);
  const column = columns.find(({ symbol }) => symbol === badged) ?? (columns.at(-1) as Column);
  useEffect(() => {
    useEngine.setState({ badges: badgesOf(account, column) });
    return () => useEngine.setState({ badges: undefined });
  }, [account, column]);
  return (
    <div className="panel ledger">
      <div className="toolbar">
        <select
          className="field"
          aria-label="Matter"
          value={account.name}
          onChange={({ target }) => choose(target.value)}
        >
          {accounts.map(({ name }) => (
            <option key={name}>{name}</option>
          ))}
        </select>
        <span className="spacer" />
        <span className="muted">
          Frame {books.frame}, substep {books.substep}: {shortSeconds(books.dt)}
        </span>
      </div>
      <div className="ledger-rows">
        <table aria-label="Ledger">
          <thead>
            <tr>
              <th>Added by</th>
              {columns.map(({ symbol, title, unit }) => (
                <th key={symbol}>
                  <button
                    type="button"
                    aria-label={title}
                    aria-pressed={symbol === column.symbol}
                    title={`${title}, in ${unit}. Click to show it on the graph.`}
                    onClick={() => badge(symbol)}
                  >
                    {symbol} <small>{unit}</small>
                  </button>
                </th>
              ))}
            </tr>
          </thead>
          <Rows account={account} columns={columns} />
        </table>
        <p className="muted">
          {unitsNote(account)} Energy is kinetic plus stored, so gravity adds it. A dot is zero, to rounding.
        </p>
      </div>
    </div>
  );
}

function Rows({ account: { before, after, rounding, rows }, columns }: { account: Account; columns: Column[] }) {
  const [{ prefix }, active] = [useOpenLevel(), useActiveNode()];
  const amounts = (totals: Totals) => columns.map(({ symbol, of }) => <td key={symbol}>{amountText(of(totals))}</td>);
  const changes = (totals: Totals) =>
    columns.map(({ symbol, of }) => {
      const text = amountText(of(totals), of(rounding));
      return (
        <td key={symbol} className={!text ? 'muted' : of(totals) < 0 ? 'loss' : 'gain'} title={String(of(totals))}>
          {text || '·'}
        </td>
      );
    });
  return (
    <>
      <tbody>
        {rows.map(({ node, change }) => (
          <tr key={node} className={node === `${prefix}${active}` ? 'active' : undefined}>
            <th scope="row">
              <button type="button" className="node-path" title={node} onClick={() => reveal(node)}>
                <bdi>{node}</bdi>
              </button>
            </th>
            {changes(change)}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Whole substep</th>
          {changes(plus(after, before, -1))}
        </tr>
        <tr className="muted">
          <th scope="row">Total before it</th>
          {amounts(before)}
        </tr>
      </tfoot>
    </>
  );
}
