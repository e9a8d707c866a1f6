import { InputError, unlessRefused } from '../../src/errors.ts';
import { namesIn } from '../../src/graph/expression.ts';
import { removeConstant } from '../../src/graph/interface.ts';
import { isFormula, levelNames, quantityOf, resolveParam } from '../../src/graph/params.ts';
import { own, type ParamValue } from '../../src/graph/schema.ts';
import { allKnown } from '../../src/graph/terms.ts';
import { attempt, type Refusal, refusalOf } from './attempt.ts';
import { type Constant, constantOf, namesAt, RUNNING, type Slot, valueAt } from './slots.ts';

export type Keyframes = Extract<ParamValue, { keys: unknown[] }>;
type Key = Keyframes['keys'][number];

export const keyframesOf = (value: ParamValue): Keyframes | undefined =>
  isFormula(value) && 'keys' in value ? value : undefined;

export function expressionOf(value: ParamValue): string | undefined {
  return !isFormula(value) || 'keys' in value ? undefined : 'param' in value ? value.param : value.expr;
}

/** Stores a value, unless the parameter's declaration refuses it. */
export function setValue(slot: Slot, value: ParamValue, gesture?: object): Refusal {
  const { place, id, name, decl } = slot;
  const check = (): void => {
    // An exposed parameter is tried in its new form, which finds a formula that leads back to itself.
    const names =
      id === undefined
        ? levelNames({ ...place.level.params, [name]: { ...decl, default: value } }, RUNNING)
        : namesAt(place, RUNNING);
    const quantity = resolveParam(name, decl, value, names);
    if (slot.structural && typeof quantity !== 'string' && !allKnown(quantity))
      throw new InputError('It decides what is compiled, so it cannot change with time.');
  };
  const refusal = refusalOf(check)?.replace(`Parameter "${name}" `, 'It ');
  return refusal ?? attempt(`Set ${name}`, (editor) => slot.write(editor, value), { path: place.path, gesture });
}

export function resetValue(slot: Slot): Refusal {
  const { id, name, initial, place } = slot;
  if (initial === undefined) return undefined;
  if (id === undefined || !isFormula(initial)) return setValue(slot, initial);
  return attempt(`Reset ${name}`, (editor) => removeConstant(editor, id, name), { path: place.path });
}

/** Stores a plain value. Where there are keyframes, it becomes the key at `time`. */
export function setConstant(slot: Slot, value: Constant, time: number, gesture?: object): Refusal {
  const keyframes = keyframesOf(slot.value);
  return setValue(slot, keyframes ? withKey(keyframes, time, value as Key[1]) : value, gesture);
}

/** Stores what was typed for the whole value, or for one component of a vector. */
export function setTyped(slot: Slot, typed: string, time: number, component?: number): Refusal {
  const text = typed.trim().replace(/^=\s*/, '').replaceAll('−', '-');
  if (text === '') return 'Type a value, or = and an expression.';
  const isList = slot.decl.type === 'vector' && /^[^()[\]]*,/.test(text);
  if (/^-?\d+,\d+$/.test(text) && (component !== undefined || !isList))
    return 'Write decimals with a point, as in 0.5.';
  const source = isList ? `[${text}]` : text;
  const quantity = unlessRefused(() => quantityOf({ expr: source }, namesAt(slot.place, RUNNING)));
  const isPlain = namesIn(source).every((name) => ['pi', 'true', 'false'].includes(name));
  const now = unlessRefused(() => valueAt(slot, time));
  const parts = Array.isArray(now) ? now : [0, 0, 0];
  const isPart = component !== undefined && quantity?.length !== 3;
  if (isPlain && quantity !== undefined && (typeof quantity === 'string' || allKnown(quantity))) {
    const type = quantity.length === 3 ? 'vector' : slot.decl.type === 'boolean' ? 'boolean' : 'number';
    const value = constantOf({ type, default: 0 }, quantity) as Constant;
    if (typeof value !== 'number' || slot.decl.type !== 'vector') return setConstant(slot, value, time);
    return setConstant(slot, isPart ? parts.with(component, value) : [value, value, value], time);
  }
  if (isPart && quantity) return setValue(slot, { expr: `[${parts.map(String).with(component, source).join(', ')}]` });
  return setValue(slot, own(slot.place.level.params, source) ? { param: source } : { expr: source });
}

/** Frame times are single precision on their way here. */
const keyTime = (time: number): number => Number(time.toPrecision(6));

export const keyIndexAt = ({ keys }: Keyframes, time: number): number =>
  keys.findIndex(([at]) => keyTime(at) === keyTime(time));

export function withKey(keyframes: Keyframes, time: number, value: Key[1]): Keyframes {
  const others = keyframes.keys.filter(([at]) => keyTime(at) !== keyTime(time));
  return { ...keyframes, keys: [...others, [keyTime(time), value] as Key].sort(([a], [b]) => a - b) };
}

/** The last key leaves its value behind. */
export function withoutKey(keyframes: Keyframes, index: number): ParamValue {
  const { keys } = keyframes;
  return keys.length === 1 ? keys[0][1] : { ...keyframes, keys: keys.toSpliced(index, 1) };
}

export function toggleKey(slot: Slot, time: number): Refusal {
  const keyframes = keyframesOf(slot.value) ?? { keys: [] };
  const index = keyIndexAt(keyframes, time);
  if (index >= 0) return setValue(slot, withoutKey(keyframes, index));
  const now = (unlessRefused(() => valueAt(slot, time)) ?? 0) as Key[1];
  if (slot.decl.type !== 'int') return setValue(slot, withKey(keyframes, time, now));
  return setValue(slot, withKey({ ease: 'step', ...keyframes }, time, Math.round(now as number)));
}
