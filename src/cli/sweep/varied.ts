import { basename } from 'node:path';
import { library } from '../../../nodes/index.ts';
import { InputError } from '../../errors.ts';
import { parseParamText } from '../../graph/params.ts';
import type { Graph, ParamDecl } from '../../graph/schema.ts';
import { declarationOf } from '../../graph/targets.ts';
import { refuseBareNodeParam } from '../load.ts';
import { sha256 } from '../run/identity.ts';

/** One value of one `--vary`. */
export interface Choice {
  readonly name: string;
  /** As `--set` takes it. */
  readonly text: string;
  /** For the table: a number where it is one, and a vector in brackets. */
  readonly value: number | string;
  /** For a picture's caption: a file without its folders. */
  readonly label: string;
  /** Its part of a folder's name. */
  readonly slug: string;
}

const LONGEST_SLUG = 24;
/** In bytes. File systems allow 255, and Windows little more for a whole path. */
const LONGEST_FOLDER = 120;

/** The values of `name=a,b,c`. */
export function choicesOf(graph: Graph, argument: string): Choice[] {
  const [, name, list] = /^([^=]+)=(.*)$/s.exec(argument) ?? [];
  if (!name) throw new InputError(`--vary takes name=a,b,c, not "${argument}".`);
  refuseBareNodeParam(graph, name);
  const decl = declarationOf(graph, library, name);
  const choices = splitValues(name, list, decl).map((text): Choice => {
    const parsed = parseParamText(name, decl, text);
    const value = typeof parsed === 'number' ? parsed : Array.isArray(parsed) ? `[${parsed}]` : text;
    const label = decl.type === 'file' ? basename(text) : String(value);
    const isNumeric = typeof parsed === 'number' || Array.isArray(parsed);
    const slug = isNumeric ? [parsed].flat().join('_') : slugOf(text, label);
    return { name, text, value, label, slug: `${name.replaceAll('/', '.')}=${slug}` };
  });
  const twice = choices.find(({ slug }, index) => choices.findIndex((other) => other.slug === slug) < index);
  if (twice) throw new InputError(`--vary ${name} has "${twice.value}" twice. Remove one.`);
  return choices;
}

/** Commas part the values, except inside brackets. Brackets around a whole value are dropped. */
function splitValues(name: string, list: string, { type }: ParamDecl): string[] {
  const isText = type === 'text' || type === 'file' || type === 'choice';
  const [opening, closing] = isText ? ['[', ']'] : ['[(', '])'];
  const separator = type === 'vector' && list.includes(';') ? ';' : ',';
  const parts = [''];
  let depth = 0;
  for (const letter of list) {
    depth += Number(opening.includes(letter)) - Number(closing.includes(letter));
    if (letter === separator && depth === 0) parts.push('');
    else parts[parts.length - 1] += letter;
  }
  if (depth !== 0) throw new InputError(`--vary ${name} has a bracket without its partner, in "${list}".`);
  if (type === 'vector' && separator === ',' && parts.length > 1 && !/[[=]/.test(list)) {
    const remedy = `Put each value in brackets: --vary '${name}=[1,1,1],[2,1,1]'`;
    throw new InputError(`"${name}" is a vector, so "${list}" could be one value or ${parts.length}. ${remedy}.`);
  }
  return parts.map((part) => part.trim().replace(/^\[(.*)\]$/s, '$1'));
}

const tagOf = (text: string): string => sha256(text).slice(0, 8);

/** A tag keeps apart the texts that differ only in what a file name cannot hold, or in case, which some disks ignore. */
function slugOf(text: string, label: string): string {
  if (/^[a-z0-9-]*$/.test(text) && text.length <= LONGEST_SLUG) return text;
  const letters = [...label.replace(/[^\p{L}\p{N}.-]+/gu, '_')];
  return `${letters.slice(0, LONGEST_SLUG).join('')}+${tagOf(text)}`;
}

/** It depends on the values alone, so a sweep that is widened or reordered finds its finished runs. */
export function folderNameOf(choices: readonly Choice[]): string {
  const whole = choices
    .map(({ slug }) => slug)
    .sort()
    .join(',');
  if (Buffer.byteLength(whole) <= LONGEST_FOLDER) return whole;
  const letters = [...whole].slice(0, LONGEST_FOLDER);
  while (Buffer.byteLength(letters.join('')) > LONGEST_FOLDER - 9) letters.pop();
  return `${letters.join('')}+${tagOf(whole)}`;
}
