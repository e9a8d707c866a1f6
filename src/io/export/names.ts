/** The names in order, with a number added to each that is `reserved` or has come before. Case does not tell names apart. */
export function distinct(names: readonly string[], reserved: readonly string[] = []): string[] {
  const taken = new Set(reserved.map((name) => name.toLowerCase()));
  return names.map((name) => {
    let unique = name;
    for (let copy = 2; taken.has(unique.toLowerCase()); copy++) unique = `${name}_${copy}`;
    taken.add(unique.toLowerCase());
    return unique;
  });
}

/** ASCII letters, digits and _, with no digit first. */
export const identifier = (name: string): string => name.replace(/\W/gu, '_').replace(/^\d/, '_$&') || 'unnamed';

/** A name for each of an attribute's components, where a format needs them apart. */
export function componentNames(name: string, count: number): string[] {
  if (count === 1) return [name];
  return Array.from({ length: count }, (_, index) => `${name}_${count <= 4 ? 'xyzw'[index] : index}`);
}

/** For formats that take any text: drops only what cannot be shown, such as line breaks and half a surrogate pair. */
export const printable = (name: string): string =>
  name.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}]/gu, '_') || 'unnamed';

const LONGEST_STEM = 48;

/** Letters and digits of any script, and nothing that a file system or a file's own syntax reads. */
export function stemOf(name: string): string {
  const letters = [...name.normalize().replace(/[^\p{L}\p{M}\p{N}_-]/gu, '_')].slice(0, LONGEST_STEM).join('');
  // Windows keeps these names for devices, and commands take a leading dash for an option.
  return /^(con|prn|aux|nul|com\d|lpt\d|-.*|)$/i.test(letters) ? `_${letters}` : letters;
}
