import { testMethod } from './harness/suite.ts';

testMethod('partitioned-sph');
