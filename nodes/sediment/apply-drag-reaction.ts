import { own } from '../../src/data/code.ts';
import type { Data } from '../../src/data/data.ts';
import { fieldOf, NodeFieldWire } from '../../src/data/fields.ts';
import { NumberWire, numberOf } from '../../src/data/small.ts';
import { defineNode, live, optional, socket } from '../../src/eval/node.ts';
import { removeRows } from '../../src/eval/record/compact.ts';
import { onSitesOf } from '../grid/sampling.ts';
import { nodeVelocityInput, numbersOf } from '../grid/sockets.ts';
import { SAND_PAPER } from '../materials/material.ts';
import { type Ledger, LedgerWire } from './ledger.ts';

const module = 'sediment/ledger';

export default defineNode({
  type: 'apply-drag-reaction',
  label: 'Apply Drag Reaction',
  keywords: 'sediment impulse ledger momentum',
  help: 'Takes from the fluid the momentum that drag gave the sediment in the step before. What a node is too empty to give stays owed.',
  equation: String.raw`u_i \leftarrow u_i - \Delta P_i / m_i`,
  citation: SAND_PAPER,
  inputs: {
    velocity: nodeVelocityInput("The fluid's, from P2G."),
    mass: socket(NodeFieldWire, "The fluid's, from P2G.", { unit: 'kg' }),
    ledger: optional(LedgerWire, 'As the last step left it. Unwired, nothing is owed.'),
  },
  params: {
    maxChange: live.number(
      1e9,
      "The most that a node's velocity may change. Wire the greatest speed of either phase.",
      {
        unit: 'm/s',
        min: 0,
      },
    ),
  },
  outputs: {
    velocity: nodeVelocityInput('After the reaction.'),
    impulse: optional(NodeFieldWire, "Still owed by the fluid's nodes. Di Felice Drag adds to it.", { unit: 'N s' }),
    ledger: optional(LedgerWire, 'Still owed where the fluid has left. For Post Impulse.'),
    undelivered: socket(NumberWire, 'The size of what is still owed, summed over nodes.', { unit: 'N s' }),
  },
  build(recorder, { velocity, mass, ledger, maxChange }) {
    if (!ledger) {
      const undelivered = numberOf(recorder.compute('f32', '0.0', {}), 'N s');
      return { velocity, impulse: undefined, ledger, undelivered };
    }
    const { domain, values } = velocity;
    const { node, impulse } = ledger.columns;
    const { due, keep } = recorder.kernel({
      module,
      entry: 'call_in',
      over: ledger,
      args: { node: own(node), impulse: own(impulse) },
      write: { keep: 'u32' },
      scatter: { due: recorder.zeros(values.type, values.set, ledger.count) },
    });
    const rest = { ...ledger, ...removeRows(recorder, ledger, ledger.columns, keep) } as Ledger;
    const paid = recorder.kernel({
      module,
      entry: 'deliver',
      over: values.set,
      args: { mass: own(onSitesOf(recorder, values, numbersOf('mass', mass))), max_change: maxChange.value },
      write: { velocity: values, owed: due },
    });
    const size = (owed: Data, over?: Ledger): Data => recorder.reduce('f32', 'sum', 'length(owed)', { owed }, over);
    const sizes = { here: size(paid.owed), away: size(rest.columns.impulse, rest) };
    return {
      velocity: { ...velocity, values: paid.velocity },
      impulse: fieldOf('NodeField', domain, paid.owed, 'N s'),
      ledger: rest,
      undelivered: numberOf(recorder.compute('f32', 'here + away', sizes), 'N s'),
    };
  },
});
