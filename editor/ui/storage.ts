/** Storage may be full or switched off, and nothing kept here is worth a message. */
export function unlessForbidden<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
