import { testMethod } from './harness/suite.ts';

testMethod('power-plastics');
