import { unlessRefused } from '../../src/errors.ts';
import { isFormula, parseParamText } from '../../src/graph/params.ts';
import { own, type ParamDecl, type ParamValue } from '../../src/graph/schema.ts';
import type { ParamSignature } from '../../src/graph/signature.ts';
import type { HostNode } from './host.ts';

/** Gives a node a widget for each parameter. Values live in its properties, and defaults are left out. */
export function buildWidgets(node: HostNode, declared: Readonly<Record<string, ParamSignature>>): void {
  const { size } = node;
  const kept = size && ([size[0], size[1]] as const);
  node.widgets = [];
  for (const name of Object.keys({ ...declared, ...node.properties })) {
    const stored = own(node.properties, name) as ParamValue | undefined;
    const decl = own(declared, name) ?? declOf(stored ?? 0);
    addWidget(node, name, decl, stored ?? decl.default);
  }
  const least = node.computeSize();
  node.setSize(kept ? [kept[0], Math.max(kept[1], least[1])] : least);
}

function declOf(value: ParamValue): ParamDecl {
  const type = Array.isArray(value)
    ? 'vector'
    : typeof value === 'string'
      ? 'text'
      : typeof value === 'boolean'
        ? 'boolean'
        : 'number';
  return { type, default: value };
}

function addWidget(node: HostNode, name: string, decl: ParamSignature, value: ParamValue): void {
  const set = (next: unknown): void => node.setProperty(name, next);
  const { type, min, max, options = [] } = decl;
  if (typeof value === 'boolean') node.addWidget('toggle', name, value, set, {});
  else if (typeof value === 'number' && type !== 'vector') {
    // LiteGraph moves by a tenth of `step`.
    const step = type === 'int' ? 10 : 10 ** Math.floor(Math.log10(Math.abs(value) || 1));
    const precision = type === 'int' ? 0 : Math.min(8, Math.max(0, 2 - Math.log10(step)));
    const round = (next: number): void => set(type === 'int' ? Math.round(next) : Number(next.toPrecision(7)));
    node.addWidget('number', name, value, round, { min, max, step, precision });
  } else if (type === 'choice' && typeof value === 'string' && options.every((option) => /^[\w .-]+$/.test(option))) {
    // A combo writes its options into the page as markup.
    node.addWidget('combo', name, value, set, { values: options });
  } else {
    const parse = (text: string): void => {
      const isExpression = text.startsWith('=') && !decl.language;
      // Text that is no value is stored as it is, so that the evaluator says what is wrong with it.
      set(isExpression ? { expr: text.slice(1) } : (unlessRefused(() => parseParamText(name, decl, text)) ?? text));
    };
    const widget = node.addWidget('text', name, textOf(value), parse, { multiline: Boolean(decl.language) });
    widget.disabled = isFormula(value) && 'keys' in value;
  }
}

function textOf(value: ParamValue): string {
  if (!isFormula(value)) return [value].flat().join(', ');
  return 'keys' in value ? 'keyframes' : `=${'param' in value ? value.param : value.expr}`;
}
