/** A name that no shell and no file system reads anything into. Shells quote differently, so nothing is quoted. */
export function plainName(name: string): string {
  return name.replace(/[^\w.-]+/g, '-').replace(/^[.-]+|[.-]+$/g, '') || 'graph';
}

export function headlessCommand(name: string): string {
  return `sluice run ${plainName(name)}.json --out ${plainName(name)}-frames`;
}
