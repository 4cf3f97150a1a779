import { useEffect, useState } from 'preact/hooks';
import { type Approval, freshFor } from '../../../pipeline/approvals/approval.ts';
import { useAction } from '../../hooks.ts';
import { call } from '../../worker.ts';

/** Also how soon a sleeping computer, whose timers stood still, finds that its review is old. */
const LOOK_MS = 5000;

/** Has the request checked when it comes on screen, and again whenever that check has grown old. */
export function useCheck(approval: Approval): { isChecking: boolean; error?: string } {
  const { id, needsCheck, verdict } = approval;
  const action = useAction();
  const [looks, setLooks] = useState(0);
  const left = freshFor(approval);
  const isChecking = needsCheck || (left <= 0 && !verdict);
  useEffect(() => {
    // Nobody reads a hidden page, so it does not keep the node busy.
    if (isChecking && (needsCheck || !document.hidden))
      action.run(() => call('checkApproval', { id }));
    if (left === Infinity && !needsCheck) return undefined;
    const timer = setTimeout(setLooks, left > 0 ? Math.min(left, LOOK_MS) : LOOK_MS, looks + 1);
    return () => clearTimeout(timer);
  }, [isChecking, looks, document.hidden]);
  return { isChecking, error: isChecking ? action.error : undefined };
}
