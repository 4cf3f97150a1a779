import type { ScanCalls } from '../../worker/call-types/scan.ts';
import type { HandlersOf } from '../../worker/calls/handlers-of.ts';
import { takeScan } from './approval.ts';

export const SCAN_HANDLERS: HandlersOf<ScanCalls> = {
  takeScan: ({ id, text }) => takeScan(id, text),
};
