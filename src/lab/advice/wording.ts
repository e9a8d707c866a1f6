import type { SocketDecl } from '../../graph/signature.ts';

/** A socket's help, followed by what it declares. */
export function socketHelp({
  help,
  wants,
  madeUpBy,
  gives,
  spoils = [],
  owes = [],
  keeps,
  unless,
}: SocketDecl): string {
  const listed = (verb: string, facts: readonly string[] = [], rest = ''): string | false =>
    facts.length > 0 && `${verb}: ${facts.join(', ')}${rest}.`;
  const declared = [
    listed('Wants', wants),
    ...Object.entries(madeUpBy ?? {}).map(([fact, input]) => `With "${input}" it need not be ${fact}.`),
    listed('Gives', gives, unless && `, unless "${unless}" spoils that`),
    listed('Spoils', spoils),
    listed('Leaves a later step to restore', owes),
    keeps && `Keeps ${gives || spoils.length || owes.length ? 'the rest of ' : ''}what is true of "${keeps}".`,
  ];
  return [help, ...declared].filter(Boolean).join(' ');
}
