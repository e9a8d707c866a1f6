import type { Fault } from './state.ts';

export const sentence = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** The words for a fault of the node at `path`, or of one inside it, which they then name. */
export function messageFor(path: string, fault: Fault | undefined): string | undefined {
  if (fault?.node === path) return sentence(fault.message);
  return fault?.node?.startsWith(`${path}/`) ? `In ${fault.node.slice(path.length + 1)}: ${fault.message}` : undefined;
}
