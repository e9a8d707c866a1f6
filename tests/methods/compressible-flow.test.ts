import { testMethod } from './harness/suite.ts';

testMethod('compressible-flow');
