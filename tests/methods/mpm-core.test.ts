import { testMethod } from './harness/suite.ts';

testMethod('mpm-core');
