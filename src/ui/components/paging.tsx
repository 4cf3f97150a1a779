import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../words.ts';

const PAGE_SIZE = 25;

export interface Paging {
  limit: number;
  /** The button for the next page, if a list of this length has one. */
  more(length: number): VNode | null;
}

export function usePaging(): Paging {
  const [limit, setLimit] = useState(PAGE_SIZE);
  return {
    limit,
    more: (length) =>
      length > limit ? (
        <button
          type="button"
          class="small more"
          data-testid="more"
          onClick={() => setLimit(limit + PAGE_SIZE)}
        >
          {t('ui.showMore')}
        </button>
      ) : null,
  };
}
