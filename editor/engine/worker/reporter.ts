import type { Activity, News, Sample } from '../news.ts';
import type { EngineState } from '../state.ts';

/** With no GPU, painting a count can cost more than the kernel that it counts. A quick compile shows none. */
const PROGRESS_MS = 500;

/** Tells the page what has changed, and nothing else: an equal array sent again would redraw all that reads it. */
export class Reporter {
  listener: (news: News) => void = () => {};
  private opened = 0;
  private readonly sent = new Map<string, string>();
  private activity: Activity = 'idle';
  private progressShown = 0;
  private sample: Sample | undefined;

  send(news: News): void {
    this.listener(news);
  }

  open(opened: number): void {
    this.opened = opened;
    this.sent.clear();
    this.sample = undefined;
  }

  /** It goes with the next report. */
  sampled(sample: Sample): void {
    this.sample = sample;
  }

  report(state: Partial<EngineState>, revised = false): void {
    const changes = Object.entries(state).filter(([key, value]) => {
      const [text, before] = [JSON.stringify(value) ?? '', this.sent.get(key)];
      this.sent.set(key, text);
      return text !== before;
    });
    const { opened, sample } = this;
    this.sample = undefined;
    if (changes.length || revised) this.send({ opened, sample, revised, state: Object.fromEntries(changes) });
  }

  nowDoing(activity: Activity): void {
    this.activity = activity;
    this.send({ activity });
  }

  compiled(done: number, total: number): void {
    const [isOver, now] = [done === total, performance.now()];
    if (done === 0 && total === 1) this.progressShown = now;
    const isDue = !isOver && now - this.progressShown > PROGRESS_MS;
    if (isDue) this.progressShown = now;
    const state = isDue ? { progress: { done, total } } : isOver ? { progress: undefined } : undefined;
    this.send({ state, activity: isOver ? this.activity : 'kernels' });
  }
}
