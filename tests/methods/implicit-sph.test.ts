import { testMethod } from './harness/suite.ts';

testMethod('implicit-sph');
