import { takeScan } from '../../approvals/intents/scan.ts';
import type { ScanCalls } from '../../transport/calls/scan.ts';
import type { HandlersOf } from './handlers-of.ts';

export const SCAN_HANDLERS: HandlersOf<ScanCalls> = {
  takeScan: ({ id, text }) => takeScan(id, text),
};
