import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { methods } from './harness/catalogue.ts';
import { faultsOf, largest } from './harness/check.ts';
import { withSection } from './harness/report.ts';

const figures = { good: { value: 1, max: 2 }, bad: { value: 3, max: 2 }, lost: { value: largest([]), max: 2 } };

test('a case must hold every bound', () => {
  expect(faultsOf(figures, {})).toEqual(['"bad" is 3, and must lie in [-inf, 2]', '"lost" was not measured']);
});

test('a baseline must miss the bounds that it names, by a measured figure', () => {
  expect(faultsOf(figures, { mustFail: ['bad'], mustHold: ['good'] })).toEqual([]);
  for (const name of ['good', 'lost', 'misspelt']) expect(faultsOf(figures, { mustFail: [name] })).toHaveLength(1);
  expect(faultsOf(figures, { mustFail: ['bad'], mustHold: ['lost'] })).toHaveLength(1);
});

test("rewriting one method's section keeps the rest of the page", () => {
  const page = (first, second) => withSection(withSection('# Title\n', 'a', first), 'b', second);
  expect(withSection(page('old', 'kept'), 'a', 'new $&')).toBe(page('new $&', 'kept'));
  expect(withSection(page('kept', 'old'), 'b', 'new')).toBe(page('kept', 'new'));
  expect(page('one', 'two')).toMatch(/^# Title\n.*one.*two/s);
});

test.each([...methods])(
  '%s has a test file, and each check has a baseline and results on the page',
  (method, checks) => {
    expect(existsSync(new URL(`${method}.test.ts`, import.meta.url))).toBe(true);
    const page = readFileSync(new URL('../../docs/validation.md', import.meta.url), 'utf8');
    expect(page).not.toContain('**WRONG**');
    for (const { title, cases } of checks.values()) {
      expect(
        cases.filter(({ mustFail }) => mustFail?.length),
        title,
      ).not.toEqual([]);
      expect(page).toContain(`### ${title}\n`);
    }
  },
);
