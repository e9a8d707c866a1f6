import { testMethod } from './harness/suite.ts';

testMethod('rheometer');
