import { testMethod } from './harness/suite.ts';

testMethod('mpm-lagrangian-forces');
