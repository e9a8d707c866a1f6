const LIMIT_WARNING = /^Warning: maxDynamic\w+ artificially reduced from .*\n?/gm;

/** Dawn prints these harmless lines straight to file descriptor 2, and has no switch for them. */
export function withoutLimitWarnings(text) {
  return text.replace(LIMIT_WARNING, '');
}
