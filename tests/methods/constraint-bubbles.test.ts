import { testMethod } from './harness/suite.ts';

testMethod('constraint-bubbles');
