import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { normalizePath } from 'vite';

const PREFIX = 'shipped:';
const quoted = JSON.stringify;
const isNode = (file) => /^export default /m.test(readFileSync(file, 'utf8'));

/** Has the editor fetch nodes by family and groups one by one, through nodes/on-demand.ts. Kernels come with the code that names them. */
export function splitLibrary(root) {
  const path = (...parts) => normalizePath(join(root, ...parts));
  const read = (...parts) => readFileSync(path(...parts), 'utf8');
  const stems = (folder, extension) =>
    readdirSync(path(folder)).flatMap((name) => (name.endsWith(extension) ? [name.slice(0, -extension.length)] : []));
  const folders = (parent) =>
    readdirSync(path(parent), { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? [entry.name] : []));
  const kernels = folders('kernels').flatMap((family) =>
    stems(`kernels/${family}`, '.wesl').map((name) => `${family}/${name}`),
  );

  /** A name that is finished at run time, as in `shapes/${module}`, stands for its whole folder. */
  const kernelImports = (source) => {
    const mentions = [...source.matchAll(/(?:['"`]|package::)(\w+)(?:\/|::)(\w*)(\$\{)?/g)];
    const isNamed = (kernel) =>
      mentions.some(([, family, name, isOpen]) =>
        isOpen ? kernel.startsWith(`${family}/${name}`) : kernel === `${family}/${name}`,
      );
    return kernels.filter(isNamed).map((kernel) => `import '${PREFIX}kernel/${kernel}';`);
  };

  const modules = {
    parts() {
      const families = folders('nodes').map((family) => {
        const types = stems(`nodes/${family}`, '.ts').filter((name) => isNode(path('nodes', family, `${name}.ts`)));
        return `[${quoted(family)}, ${quoted(types)}, () => import('${PREFIX}family/family-${family}')]`;
      });
      const groups = stems('graphs/groups', '.json').map((stem) => {
        const file = `graphs/groups/${stem}.json`;
        return `[${quoted(JSON.parse(read(file)).name)}, () => import(${quoted(path(file))})]`;
      });
      return [`export const familyParts = [${families}];`, `export const groupParts = [${groups}];`];
    },
    family(chunk) {
      const folder = `nodes/${chunk.replace('family-', '')}`;
      const files = stems(folder, '.ts').map((name) => path(folder, `${name}.ts`));
      return [
        ...files.map((file, index) => `import ${isNode(file) ? `node${index} from ` : ''}${quoted(file)};`),
        `export default [${files.flatMap((file, index) => (isNode(file) ? [`node${index}`] : []))}];`,
      ];
    },
    kernels: () => ['export const kernels = new Map();'],
    kernel: (name) => [
      ...kernelImports(read('kernels', `${name}.wesl`)),
      `import { kernels } from '${PREFIX}kernels';`,
      `import source from ${quoted(`${path('kernels', `${name}.wesl`)}?raw`)};`,
      `kernels.set(${quoted(name)}, source);`,
    ],
  };

  return {
    name: 'split-library',
    enforce: 'pre',
    resolveId(source) {
      if (source.startsWith(PREFIX)) return `\0${source}`;
      return source.endsWith('/nodes/index.ts') ? path('nodes/on-demand.ts') : undefined;
    },
    load(id) {
      if (!id.startsWith(`\0${PREFIX}`)) return undefined;
      const [kind, ...name] = id.slice(1 + PREFIX.length).split('/');
      return modules[kind](name.join('/')).join('\n');
    },
    transform(source, id) {
      const isEngine = id.endsWith('.ts') && ['nodes', 'src'].some((folder) => id.startsWith(`${path(folder)}/`));
      return isEngine ? [source, ...kernelImports(source)].join('\n') : undefined;
    },
  };
}
