import { testMethod } from './harness/suite.ts';

testMethod('pom-pom-mpm');
