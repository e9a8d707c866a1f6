import { testMethod } from './harness/suite.ts';

testMethod('contact-proxy');
