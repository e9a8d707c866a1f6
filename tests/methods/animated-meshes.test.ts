import { testMethod } from './harness/suite.ts';

testMethod('animated-meshes');
