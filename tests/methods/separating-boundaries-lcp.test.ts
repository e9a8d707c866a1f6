import { testMethod } from './harness/suite.ts';

testMethod('separating-boundaries-lcp');
