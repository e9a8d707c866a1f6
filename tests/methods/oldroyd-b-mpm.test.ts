import { testMethod } from './harness/suite.ts';

testMethod('oldroyd-b-mpm');
