import { testMethod } from './harness/suite.ts';

testMethod('flip-liquid');
