import { testMethod } from './harness/suite.ts';

testMethod('cut-cell-coupling');
