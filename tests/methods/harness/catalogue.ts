import type { Check } from './check.ts';

const files = import.meta.glob<Check>('../*/*.check.ts', { import: 'default', eager: true });

/** Each method's checks by name. A folder is a method, and the number before a file's name gives the order. */
export const methods = new Map<string, Map<string, Check>>();

for (const path of Object.keys(files).sort((a, b) => a.localeCompare(b, 'en', { numeric: true }))) {
  const [, method, file] = path.split('/');
  const name = file.replace(/^\d+-|\.check\.ts$/g, '');
  methods.set(method, (methods.get(method) ?? new Map()).set(name, files[path]));
}
