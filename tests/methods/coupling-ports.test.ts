import { testMethod } from './harness/suite.ts';

testMethod('coupling-ports');
