import { type ComponentType, lazy } from 'react';

/** For an ornament. If it cannot be fetched, as once the server has stopped, the page goes on without it. */
export function lazyOrNothing<Props>(load: () => Promise<{ default: ComponentType<Props> }>): ComponentType<Props> {
  return lazy(() => load().catch(() => ({ default: () => null }))) as ComponentType<Props>;
}
