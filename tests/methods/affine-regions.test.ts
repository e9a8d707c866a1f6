import { testMethod } from './harness/suite.ts';

testMethod('affine-regions');
