import katex from 'katex';
import { expect, test } from 'vitest';
import { catalogEntries } from '../../src/cli/describe.ts';
import { folderWith } from '../cli/sluice.ts';

test('every equation renders, and every citation ends in a year', () => {
  const entries = catalogEntries();
  const lines = entries.flatMap(({ equation }) => equation?.split('\n') ?? []);
  expect(lines.length).toBeGreaterThan(100);
  for (const line of lines) {
    // A backslash that was not escaped leaves a control character.
    expect(line).toMatch(/^[ -~]+$/);
    expect(katex.renderToString(line, { strict: 'error' })).toContain('<math');
  }
  expect(entries.filter(({ citation }) => citation && !/, .+, \d{4}$/.test(citation))).toEqual([]);
});

test("the command prints a group's equation and paper", () => {
  const text = folderWith().text('nodes multigrid');
  expect(text).toContain('After Braess, ');
  expect(text).toContain('Equation (TeX)\n  M^{-1} r = V(A, r)');
});
