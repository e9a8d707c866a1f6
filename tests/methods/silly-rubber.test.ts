import { testMethod } from './harness/suite.ts';

testMethod('silly-rubber');
