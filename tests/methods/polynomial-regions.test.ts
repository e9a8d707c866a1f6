import { testMethod } from './harness/suite.ts';

testMethod('polynomial-regions');
