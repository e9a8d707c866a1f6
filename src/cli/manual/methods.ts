import { METHODS, type Method } from '../../../graphs/methods.ts';
import { presets } from '../../../graphs/presets.ts';
import { library } from '../../../nodes/index.ts';
import { InputError } from '../../errors.ts';
import { GENERATED, pageOf, plain, tableOf } from './markdown.ts';
import { linksTo, type Named, partsOf } from './reference.ts';

function typesOf({ id, types }: Method): Named[] {
  return types.map((type) => {
    if (library.groups.has(type)) return { type, kind: 'group' };
    if (library.nodes.has(type)) return { type, kind: 'node' };
    throw new InputError(`graphs/methods.ts: "${type}", of method "${id}", is no library group or node type.`);
  });
}

/** The node types in a method's groups at any depth. Another method's groups stay closed. */
function nodesOf(method: Method): Named[] {
  const closed = new Set(METHODS.flatMap(({ types }) => types));
  const open = (entry: Named): Named[] => {
    if (entry.kind === 'node') return [entry];
    closed.add(entry.type);
    return partsOf(entry).flatMap((part) => (part.kind === 'group' && closed.has(part.type) ? [] : open(part)));
  };
  return typesOf(method)
    .flatMap(open)
    .sort((a, b) => a.type.localeCompare(b.type, 'en'));
}

function checksOf({ id }: Method, validation: string): string[] {
  const section = validation.split(/^## /m).find((part) => part.startsWith(`${id}\n`));
  if (!section) throw new InputError(`docs/validation.md has no checks of "${id}". Run: npm run validate -- ${id}`);
  return [...section.matchAll(/^### (.+)/gm)].map(([, title]) => title);
}

function presetRows({ id, preset }: Method): string[][] {
  if (presets.get(preset)?.method !== id)
    throw new InputError(`graphs/methods.ts: "${preset}" is no preset of method "${id}".`);
  const others = [...presets.keys()].filter((name) => name !== preset && presets.get(name)?.method === id);
  return [preset, ...others].map((name) => [`\`${name}\``, plain(presets.get(name)?.help ?? '')]);
}

function rowOf(method: Method, validation: string): string[] {
  const { id, title, page, papers, preset, limits } = method;
  return [
    `[${plain(title)}](${page})`,
    plain(papers.join('; ')),
    linksTo(typesOf(method), 'nodes/'),
    `[\`${preset}\`](#${id})`,
    `[${checksOf(method, validation).length}](validation.md#${id})`,
    plain(limits),
  ];
}

function sectionOf(method: Method, validation: string): string[] {
  const { id, title, page } = method;
  return [
    `## ${id}`,
    `[${plain(title)}](${page}).`,
    tableOf(['Preset', 'Scene'], presetRows(method)),
    `**Nodes:** ${linksTo(nodesOf(method), 'nodes/')}.`,
    `**[Checks](validation.md#${id}):** ${plain(checksOf(method, validation).join('; '))}.`,
  ];
}

/** docs/methods.md. `validation` is the text of docs/validation.md. */
export function methodsPage(validation: string): string {
  return pageOf([
    '# Methods',
    `${GENERATED} from \`graphs/methods.ts\`, the groups, the presets and the checks: edit those.`,
    "`sluice edit PRESET` opens a method's scene, and `sluice run PRESET --out out` renders it. Each method's page has all its limits, and says where it departs from its paper.\n" +
      "To pick among rivals, see [Choosing a method](choosing.md). Below the table are each method's presets, the nodes inside its groups, and its checks.",
    tableOf(
      ['Method', 'Paper', 'Nodes', 'Main preset', 'Checks', 'Known limits'],
      METHODS.map((method) => rowOf(method, validation)),
    ),
    ...METHODS.flatMap((method) => sectionOf(method, validation)),
  ]);
}
