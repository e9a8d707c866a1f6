import { type Group, groupFileSchema } from '../src/graph/schema.ts';

const files = import.meta.glob('./groups/*.json', { import: 'default', eager: true });

/** The shipped groups, by name and then version. An old version stays here for as long as graphs may name it. */
export const libraryGroups = new Map<string, Map<number, Group>>();

for (const file of Object.values(files)) {
  const { name, groupVersion, group } = groupFileSchema.parse(file);
  libraryGroups.set(name, (libraryGroups.get(name) ?? new Map()).set(groupVersion, group));
}
