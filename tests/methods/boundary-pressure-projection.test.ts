import { testMethod } from './harness/suite.ts';

testMethod('boundary-pressure-projection');
