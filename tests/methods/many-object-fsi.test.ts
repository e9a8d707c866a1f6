import { testMethod } from './harness/suite.ts';

testMethod('many-object-fsi');
