import { testMethod } from './harness/suite.ts';

testMethod('surface-tension-mpm');
