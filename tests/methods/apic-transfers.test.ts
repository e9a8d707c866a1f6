import { testMethod } from './harness/suite.ts';

testMethod('apic-transfers');
