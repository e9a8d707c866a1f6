import { testMethod } from './harness/suite.ts';

testMethod('fem-and-rigid-solids');
