/** A shipped graph needs no advice until the user turns to it, so the code waits for that, or for another graph. */
export const startAdvice = (): void => void import('./advice.ts').catch(() => {});
