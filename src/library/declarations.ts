// The package's build writes these types after api.ts, so that the type checker knows each shipped socket.
import { library } from '../../nodes/index.ts';
import { groupSignature, inputSocket, type Signature } from '../graph/signature.ts';

const quoted = JSON.stringify;
const comment = (help: string | undefined): string => (help ? `/** ${help.replaceAll('*/', '* /')} */ ` : '');
const outputOf = (kinds: readonly string[]): string => `Output<${kinds.map((kind) => quoted(kind)).join(' | ')}>`;

const CONSTANTS = {
  number: 'number',
  int: 'number',
  vector: 'number | readonly number[]',
  boolean: 'boolean',
  text: 'string',
  file: 'string',
};

function typeOf(signature: Signature, adapts: boolean): string {
  // Its sockets are known only from its settings.
  if (adapts) return 'NodeType';
  const inputs = Object.entries(signature.inputs).map(
    ([name, { kinds, optional, help }]) =>
      `${comment(help)}${name}${optional ? '?' : ''}: ${kinds.length ? outputOf(kinds) : 'Output'};`,
  );
  const params = Object.entries(signature.params).map(([name, { type, options = [], help }]) => {
    const constants = type === 'choice' ? options.map((option) => quoted(option)) : [CONSTANTS[type]];
    const wired = inputSocket(signature, name);
    return `${comment(help)}${name}?: ${[...constants, 'Formula', ...(wired ? [outputOf(wired.kinds)] : [])].join(' | ')};`;
  });
  const outputs = Object.entries(signature.outputs).map(
    ([name, { kinds, help }]) => `${comment(help)}${name}: ${kinds.length === 1 ? outputOf(kinds) : 'AnyOutput'};`,
  );
  const block = (lines: string[]): string => `{${lines.map((line) => `\n    ${line}`).join('')}\n  }`;
  return `NodeType<${block([...inputs, ...params])}, ${block(outputs)}>`;
}

export function shippedDeclarations(): string {
  const member = (name: string, signature: Signature, adapts = false): string =>
    `  ${comment(signature.help)}\n  ${quoted(name)}: ${typeOf(signature, adapts)};\n`;
  const nodes = [...library.nodes].map(([type, node]) => member(type, node, node.adapt !== undefined));
  const groups = [...library.groups].flatMap(([name, versions]) =>
    [...versions].map(([version, group]) => member(`${name}@${version}`, groupSignature(name, group))),
  );
  return `export interface ShippedNodes {\n${nodes.join('')}}\n\nexport interface ShippedGroups {\n${groups.join('')}}\n`;
}
