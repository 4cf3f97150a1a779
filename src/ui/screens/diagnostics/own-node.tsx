import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import {
  DEFAULT_METRICS_URL,
  fetchNodeMetrics,
  gaugeOf,
  medianOf,
  type NodeMetrics,
} from '../../../features/metrics/own-node.ts';
import { readEntry, writeEntry } from '../../../features/metrics/store.ts';
import { toDecimal } from '../../../model/amount.ts';
import { inBackground } from '../../../model/errors.ts';
import { readUrl } from '../../../model/url.ts';
import { visible } from '../../../model/visible.ts';
import { Form, TextField } from '../../components/form.tsx';
import { usePaging } from '../../components/paging.tsx';
import { useDraft } from '../../drafts.ts';
import { useStored } from '../../hooks.ts';
import { errorText } from '../../words.ts';
import { Plot } from './plot.tsx';
import { appended, usePolling } from './polling.ts';
import type { Label } from './words.ts';
import { t } from './words.ts';

const READ_SECONDS = 5;
const MAX_SHOWN_LENGTH = 300;

const inMs = (ns: number): string =>
  t('diagnostics.milliseconds', { ms: toDecimal(BigInt(Math.round(ns)), 6) });

const PLOTS: { label: Label; name: string; isRelative?: boolean; isTimer?: boolean }[] = [
  { label: 'diagnostics.headBlock', name: 'chain/head/block', isRelative: true },
  { label: 'diagnostics.peers', name: 'p2p/peers' },
  { label: 'diagnostics.poolPending', name: 'txpool/pending' },
  { label: 'diagnostics.poolQueued', name: 'txpool/queued' },
  { label: 'diagnostics.insertion', name: 'chain/inserts', isTimer: true },
  { label: 'diagnostics.execution', name: 'chain/execution', isTimer: true },
];

interface Readings {
  metrics: NodeMetrics;
  /** Each reading has one value for each of `PLOTS`. A failed one has none. */
  history: (string | undefined)[][];
}

function Plots({ history }: Readings): VNode {
  return (
    <div class="panel plots">
      {PLOTS.map(({ label, isTimer, isRelative }, at) => {
        const texts = history.map((reading) => reading[at]);
        return (
          <Plot
            key={label}
            label={label}
            values={texts.map((text) => (text === undefined ? undefined : Number(text)))}
            format={isTimer ? inMs : String}
            latest={isTimer ? undefined : texts.findLast(Boolean)}
            isRelative={isRelative}
          />
        );
      })}
    </div>
  );
}

/** The two forms spell one name with `/` and with `_`, and either finds both. */
const plain = (text: string): string => text.toLowerCase().replaceAll('_', '/');
const shown = (text: string): string =>
  visible(text.length > MAX_SHOWN_LENGTH ? `${text.slice(0, MAX_SHOWN_LENGTH)}…` : text);

function Search({ metrics }: Readings): VNode {
  const [query, setQuery] = useState('');
  const paging = usePaging();
  const found = useMemo(() => {
    const words = plain(query).split(/\s+/).filter(Boolean);
    if (words.length === 0) return undefined;
    return [...metrics].filter(([name]) => words.every((word) => plain(name).includes(word)));
  }, [metrics, query]);
  return (
    <>
      <TextField
        label={t('diagnostics.searchNodeMetrics')}
        testId="metrics-search"
        value={query}
        onInput={setQuery}
        hint={
          found
            ? t('diagnostics.matching', { found: found.length, count: metrics.size })
            : t('diagnostics.searchHint', { count: metrics.size })
        }
      />
      {found && found.length > 0 && (
        <dl class="panel rows found">
          {found.slice(0, paging.limit).map(([name, value]) => (
            <div class="row" key={name} data-testid="node-metric">
              <dt>{shown(name)}</dt>
              <dd>{shown(value)}</dd>
            </div>
          ))}
        </dl>
      )}
      {paging.more(found?.length ?? 0)}
    </>
  );
}

/** One press of Read. Answers to an earlier press, or after Stop, are dropped. */
interface Watch {
  url: string;
  isBusy?: boolean;
}

export function OwnNode(): VNode {
  const stored = useStored(() => readEntry('nodeUrl'));
  const [typed, changeTyped] = useDraft<string | undefined>('own-node', undefined, {
    errands: ['/settings/networks/edit'],
  });
  const setTyped = (url: string): void => changeTyped(() => url);
  const [phase, setPhase] = useState<'idle' | 'asking' | 'following'>('idle');
  const [readings, setReadings] = useState<Readings>();
  const [error, setError] = useState<string>();
  const watch = useRef<Watch>(undefined);
  const text = typed ?? stored.value ?? DEFAULT_METRICS_URL;

  function stop(): void {
    watch.current = undefined;
    setPhase('idle');
  }

  /** Tells whether it got metrics. */
  async function read(mine: Watch): Promise<boolean> {
    mine.isBusy = true;
    const result = await fetchNodeMetrics(mine.url).catch((cause) => errorText(cause));
    mine.isBusy = false;
    if (watch.current !== mine) return false;
    const metrics = typeof result === 'string' ? undefined : result;
    setError(typeof result === 'string' ? result : undefined);
    setReadings((before) => {
      if (!metrics) return before && { ...before, history: appended(before.history, []) };
      const values = PLOTS.map(({ name, isTimer }) =>
        (isTimer ? medianOf : gaugeOf)(metrics, name),
      );
      return { metrics, history: appended(before?.history ?? [], values) };
    });
    return metrics !== undefined;
  }

  async function start(): Promise<void> {
    stop();
    setReadings(undefined);
    setError(undefined);
    const mine = { url: readUrl(text, t('diagnostics.urlField')) };
    watch.current = mine;
    setPhase('asking');
    if (await read(mine)) {
      setPhase('following');
      inBackground(writeEntry('nodeUrl', mine.url));
    } else if (watch.current === mine) stop();
  }

  usePolling(() => {
    if (watch.current && !watch.current.isBusy) void read(watch.current);
  }, READ_SECONDS * 1000);

  return (
    <>
      <Form onSubmit={() => start().catch((cause) => setError(errorText(cause)))}>
        <TextField
          label={t('diagnostics.metricsUrl')}
          testId="metrics-url"
          inputMode="url"
          value={text}
          onInput={setTyped}
          error={error}
          hint={
            phase === 'following'
              ? t('diagnostics.readEvery', { seconds: READ_SECONDS })
              : t('diagnostics.metricsUrlHint')
          }
        />
        <div class="buttons">
          <button type="submit" data-testid="metrics-read">
            {phase === 'asking' ? t('diagnostics.reading') : t('diagnostics.read')}
          </button>
          {phase !== 'idle' && (
            <button type="button" data-testid="metrics-stop" onClick={stop}>
              {t('diagnostics.stop')}
            </button>
          )}
        </div>
      </Form>
      {readings && <Plots {...readings} />}
      {readings && <Search {...readings} />}
    </>
  );
}
