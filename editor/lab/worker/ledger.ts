import type { Session } from '../../engine/worker/session.ts';

export default class LedgerTool {
  constructor(readonly session: Session) {}
}
