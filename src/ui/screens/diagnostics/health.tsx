import type { VNode } from 'preact';
import type { Capability } from '../../../model/capability.ts';
import { type Network, referenceOf } from '../../../model/network.ts';
import { visible } from '../../../model/visible.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { useAction } from '../../hooks.ts';
import { textOf } from '../../words.ts';
import { call } from '../../worker.ts';
import { Plot } from './plot.tsx';
import { type Standing, standingOf } from './standing.ts';
import { PROBE_SECONDS, type Probed, useProbes } from './use-probes.ts';
import { t } from './words.ts';

const STATES = {
  checking: 'diagnostics.checking',
  healthy: 'diagnostics.healthy',
  slow: 'diagnostics.slow',
  lagging: 'diagnostics.lagging',
  syncing: 'diagnostics.syncing',
  stalled: 'diagnostics.stalled',
  dead: 'diagnostics.unreachable',
  'wrong-chain': 'diagnostics.wrongChain',
} as const;

function Fact({ label, value, title }: { label: string; value: string; title?: string }): VNode {
  return (
    <div data-testid="fact" data-label={label} title={title}>
      <dt class="hint">{label}</dt>
      <dd>{visible(value)}</dd>
    </div>
  );
}

function support({ isSupported }: Capability): string {
  if (isSupported === undefined) return t('diagnostics.noAnswer');
  return isSupported ? t('diagnostics.yes') : t('diagnostics.no');
}

interface NodeProps extends Probed {
  network: Network;
  url: string;
  standing: Standing;
  onPrefer(): void;
}

function NodeRow({ network, url, history, capabilities, standing, onPrefer }: NodeProps): VNode {
  const { state, lag, isSlow } = standing;
  const latest = history.at(-1);
  const latencies = history.map((one) => (one.state === 'answers' ? one.latencyMs : undefined));
  const isPreferred = url === network.rpcUrls[0];
  return (
    <li class="stack" data-testid="node" data-url={url} data-state={state}>
      <div class="line">
        <span class="grow strong">{visible(url)}</span>
        <span class="state" data-testid="node-state">
          {state === 'lagging' && isSlow ? t('diagnostics.laggingAndSlow') : t(STATES[state])}
        </span>
        {/* It stays a button once pressed, so that the keyboard's focus is not lost. */}
        {(isPreferred || state !== 'wrong-chain') && (
          <button
            type="button"
            class="small prefer"
            data-testid="prefer"
            aria-label={t(isPreferred ? 'diagnostics.preferredNode' : 'diagnostics.preferNode', {
              url,
            })}
            aria-pressed={isPreferred}
            onClick={onPrefer}
          >
            {isPreferred ? t('diagnostics.preferred') : t('diagnostics.prefer')}
          </button>
        )}
      </div>
      {latest?.state === 'dead' && <p class="muted">{visible(textOf(latest.problem))}</p>}
      {state === 'syncing' && <p class="muted">{t('diagnostics.syncingMeans')}</p>}
      {state === 'stalled' && latest?.state === 'answers' && latest.oldSince !== undefined && (
        <p class="muted">{t('diagnostics.stalledMeans', { since: latest.oldSince })}</p>
      )}
      {latest?.state === 'wrong-chain' && (
        <p class="muted">
          {t('diagnostics.servesOtherChain', {
            served: visible(referenceOf(latest.servedId)),
            wanted: referenceOf(network.id),
          })}
        </p>
      )}
      {latest?.state === 'answers' && (
        <dl class="facts">
          <Fact label={t('diagnostics.chainId')} value={referenceOf(latest.servedId)} />
          <Fact label={t('diagnostics.head')} value={`${latest.head}`} />
          <Fact
            label={t('diagnostics.blocksBehind')}
            value={`${lag ?? t('diagnostics.lagUnknown')}`}
          />
          {capabilities?.map((one) => (
            <Fact
              key={one.method}
              label={textOf(one.name)}
              value={support(one)}
              title={one.method}
            />
          ))}
        </dl>
      )}
      {latencies.some((ms) => ms !== undefined) && (
        <Plot
          label="diagnostics.latency"
          values={latencies}
          format={(ms) => t('diagnostics.milliseconds', { ms: Math.round(ms) })}
        />
      )}
    </li>
  );
}

/** Give it the network's id as its key: what it has learnt is of one network. */
export function NodeHealth({ network }: { network: Network }): VNode {
  const probed = useProbes(network);
  const action = useAction({ overlaps: true });
  const nodes = network.rpcUrls.map((url) => ({ url, history: [], ...probed[url] }));
  const histories = nodes.map(({ history }) => history);
  return (
    <>
      <ul class="panel list nodes">
        {nodes.map((node) => (
          <NodeRow
            key={node.url}
            {...node}
            network={network}
            standing={standingOf(node.history, histories)}
            onPrefer={() =>
              action.run(() => call('preferNode', { networkId: network.id, url: node.url }))
            }
          />
        ))}
        {nodes.length === 0 && <li class="empty">{t('diagnostics.noNode')}</li>}
      </ul>
      <ErrorMessage text={action.error} />
      <p class="hint">
        {t('diagnostics.probeIntro', { seconds: PROBE_SECONDS })}{' '}
        <a href={`#/settings/networks/edit?network=${network.id}`}>{t('diagnostics.editNodes')}</a>
      </p>
    </>
  );
}
