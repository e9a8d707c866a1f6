import { testMethod } from './harness/suite.ts';

testMethod('wavelet-potentials');
