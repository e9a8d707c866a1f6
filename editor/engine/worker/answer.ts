import { isUserError } from '../../../src/errors.ts';

/** Why a panel cannot have what it asked for. */
export interface Refusal {
  readonly refusal: string;
}

export function orRefusal<T>(answer: Promise<T>): Promise<T | Refusal> {
  return answer.catch((error) => {
    if (isUserError(error)) return { refusal: error.message };
    throw error;
  });
}
