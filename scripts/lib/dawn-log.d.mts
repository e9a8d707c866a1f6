export function withoutLimitWarnings(text: string): string;
