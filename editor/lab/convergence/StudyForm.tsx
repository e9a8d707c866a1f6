import { type ReactNode, useMemo } from 'react';
import { library } from '../../../nodes/index.ts';
import { unlessRefused } from '../../../src/errors.ts';
import { refinementOf, usualParameter } from '../../../src/lab/convergence/levels.ts';
import { numberOrName, numbersIn } from '../../../src/lab/convergence/typed.ts';
import { useDocument } from '../../document/store.ts';
import { useEngine } from '../../engine/state.ts';
import { cancelStudy, type Fields, startStudy, useStudy } from './state.ts';

function Row({ label, children }: { label: string; children: ReactNode }) {
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is its child
    <label>
      <span className="muted">{label}</span>
      {children}
    </label>
  );
}

const optionsOf = (names: readonly string[]) => names.map((name) => <option key={name}>{name}</option>);

export function StudyForm({ probes }: { probes: readonly string[] }) {
  const { fields, running } = useStudy();
  const graph = useDocument((state) => state.graph);
  const frames = useEngine((state) => state.frames);
  const parameters = useMemo(() => {
    const numbers = Object.entries(graph.params ?? {}).filter(([, { type }]) => type === 'int' || type === 'number');
    return [...new Set([usualParameter(graph, library) ?? [], numbers.map(([name]) => name)].flat())];
  }, [graph]);
  const probe = probes.includes(fields.probe) ? fields.probe : probes[0];
  const refine = parameters.includes(fields.refine) ? fields.refine : parameters[0];
  const usual = useMemo(() => unlessRefused(() => refinementOf(graph, library, { refine })), [graph, refine]);
  const bound = (name: keyof Fields, value = fields[name]) => ({
    className: 'field',
    value,
    disabled: Boolean(running),
    onChange: ({ target }: { target: { value: string } }) =>
      useStudy.setState({ fields: { ...fields, ...(name === 'refine' && { values: '' }), [name]: target.value } }),
  });

  function start(): void {
    const [list, exact] = [fields.values.trim(), fields.exact.trim()];
    const values = list ? numbersIn(list) : undefined;
    if (list && !values)
      useStudy.setState({ problem: 'The levels must be numbers with commas between, such as 16, 32, 64.' });
    else {
      const last = fields.frames ? Number(fields.frames) : undefined;
      void startStudy({ probe, refine, values, frames: last, exact: exact ? numberOrName(exact) : undefined });
    }
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        start();
      }}
    >
      <Row label="Probe">
        <select {...bound('probe', probe)}>{optionsOf(probes)}</select>
      </Row>
      <Row label="Refine">
        <select {...bound('refine', refine)}>{optionsOf(parameters)}</select>
      </Row>
      <Row label="Levels">
        <input {...bound('values')} placeholder={usual?.values.join(', ') ?? 'coarse to fine'} />
      </Row>
      <Row label="Last frame">
        <input {...bound('frames')} type="number" min={0} placeholder={String(frames)} />
      </Row>
      <Row label="Exact value">
        <input {...bound('exact')} list="study-probes" placeholder="unknown" title="A number, or a probe" />
      </Row>
      <datalist id="study-probes">{optionsOf(probes.filter((name) => name !== probe))}</datalist>
      {running ? (
        <button key="cancel" type="button" className="button" onClick={() => cancelStudy()}>
          Cancel
        </button>
      ) : (
        <button type="submit" className="button primary">
          Run study
        </button>
      )}
    </form>
  );
}
