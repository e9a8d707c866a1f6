import { testMethod } from './harness/suite.ts';

testMethod('optimization-integrator');
