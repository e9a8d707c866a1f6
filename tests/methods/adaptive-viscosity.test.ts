import { testMethod } from './harness/suite.ts';

testMethod('adaptive-viscosity');
