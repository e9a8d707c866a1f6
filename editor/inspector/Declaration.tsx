import { Fragment } from 'react';
import { InputError } from '../../src/errors.ts';
import { suitsParam } from '../../src/graph/params.ts';
import { own, type ParamDecl } from '../../src/graph/schema.ts';
import { type Refusal, setOptional } from './attempt.ts';
import type { Change } from './LevelInspector.tsx';
import { TextField } from './TextField.tsx';

interface Props {
  readonly name: string;
  readonly decl: ParamDecl;
  readonly change: Change;
  rename(wanted: string): Refusal;
  onDone(): void;
}

const BOUNDS = { min: 'At least', above: 'Above', max: 'At most' } as const;

/** The name, help, unit and range of an exposed parameter. */
export function Declaration({ name, decl, change, rename, onDone }: Props) {
  const declare = <Key extends keyof ParamDecl>(key: Key, value: ParamDecl[Key] | undefined): Refusal =>
    change(`Edit ${name}`, ({ level }) => {
      const edited = own(level.params, name) as ParamDecl;
      setOptional(edited, key, value);
      if (key in BOUNDS && !suitsParam(edited, edited.default))
        throw new InputError(`Its value, ${edited.default}, would be out of range. Change that first.`);
    });
  const bound = (key: keyof typeof BOUNDS, text: string): Refusal => {
    if (text.trim() === '') return declare(key, undefined);
    return Number.isFinite(Number(text)) ? declare(key, Number(text)) : 'A bound is a number, or empty for none.';
  };
  const field = (title: string, value: string | number | undefined, commit: (text: string) => Refusal) => (
    <Fragment key={title}>
      <span className="muted">{title}</span>
      <TextField
        multiline={title === 'Help'}
        label={`${title} of ${name}`}
        value={String(value ?? '')}
        commit={(text) => commit(text.trim())}
      />
    </Fragment>
  );
  return (
    <div className="declaration">
      {field('Name', name, rename)}
      {field('Help', decl.help, (text) => declare('help', text))}
      {['number', 'int', 'vector'].includes(decl.type) && [
        field('Unit', decl.unit, (text) => declare('unit', text)),
        ...(['min', 'above', 'max'] as const).map((key) => field(BOUNDS[key], decl[key], (text) => bound(key, text))),
      ]}
      <button type="button" className="button" onClick={onDone}>
        Done
      </button>
    </div>
  );
}
