import { testMethod } from './harness/suite.ts';

testMethod('augmented-mpm');
