import { describe, expect, test } from 'vitest';
import { testGpu } from '../../support/gpu.ts';
import { methods } from './catalogue.ts';
import { runCase } from './check.ts';

/** Declares a test for each quick case of a method's checks. */
export function testMethod(method: string): void {
  for (const check of methods.get(method)?.values() ?? []) {
    const cases = check.cases.filter(({ slow }) => !slow);
    if (!cases.length) continue;
    describe(check.title, () => {
      for (const item of cases) {
        test(`${item.name} ${item.mustFail ? 'misses its bound' : 'passes'}`, async () => {
          const { faults } = await runCase((await testGpu()).device, check, item, 'quick');
          expect(faults).toEqual([]);
        });
      }
    });
  }
}
