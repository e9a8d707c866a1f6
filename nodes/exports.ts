// Apart from index.ts, so that the editor fetches it only for an export.
export { type Choice, exportChoices, exportPlanner } from './export/planner.ts';
