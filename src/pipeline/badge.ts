// The toolbar badge. It is always drawn whole from what is stored, so any redraw puts it right.

import browser from 'webextension-polyfill';
import { toErrorData } from '../model/errors.ts';
import { ERRORS } from '../model/words/en/errors.ts';
import { say } from '../model/words/say.ts';
import { render } from '../model/words/template.ts';
import { exclusive } from '../platform/exclusive.ts';
import { database } from '../platform/storage/database.ts';

const WAITING_COLOUR = '#0b6b5d';
const FAILED_COLOUR = '#a31f1a';

async function draw(): Promise<void> {
  const db = await database();
  const [waiting, failed] = await Promise.all([
    // Places in the approval window count from 1.
    db.countFromIndex('approvals', 'order', IDBKeyRange.lowerBound(1)),
    db.count('failures'),
  ]);
  const title = [
    'Valise',
    waiting > 0 && say('badge.waiting', { waiting }),
    failed > 0 && say('badge.failed', { failed }),
  ];
  const said = title.filter(Boolean).map((part) => render(part, ERRORS));
  await Promise.all([
    browser.action.setBadgeText({ text: `${waiting || ''}${failed > 0 ? '!' : ''}` }),
    browser.action.setBadgeBackgroundColor({ color: failed > 0 ? FAILED_COLOUR : WAITING_COLOUR }),
    browser.action.setTitle({ title: said.join(' · ') }),
  ]);
}

/** Never fails: nothing is to be held up by a badge. */
export function refreshBadge(): Promise<void> {
  return exclusive('badge', draw).catch((error: unknown) =>
    console.warn(toErrorData(error).message),
  );
}
