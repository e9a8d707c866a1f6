import { testMethod } from './harness/suite.ts';

testMethod('sediment-mixture');
