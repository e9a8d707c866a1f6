/** Runs pieces of work one after another, in the order that they came. */
export class Turns {
  private last: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  /** `onTurn` hears when a piece begins, and when none is left. */
  constructor(private readonly onTurn: (busy: boolean) => void) {}

  take<T>(work: () => Promise<T>): Promise<T> {
    this.waiting += 1;
    const result = this.last.then(() => {
      this.onTurn(true);
      return work();
    });
    const end = (): void => {
      if (--this.waiting === 0) this.onTurn(false);
    };
    this.last = result.then(end, end);
    return result;
  }
}
