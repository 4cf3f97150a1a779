// Installs the programs that the metrics tests are checked with. Those tests skip without them.
import { findProgram, installWithoutServices } from '../system/debian.ts';
import { PACKAGES } from './influx.ts';

const missing = Object.entries(PACKAGES).filter(([program]) => !findProgram(program));
if (missing.length > 0) installWithoutServices(...missing.map(([, debian]) => debian));
