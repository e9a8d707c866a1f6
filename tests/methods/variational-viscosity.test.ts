import { testMethod } from './harness/suite.ts';

testMethod('variational-viscosity');
