import { testMethod } from './harness/suite.ts';

testMethod('iq-mpm');
