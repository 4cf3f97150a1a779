import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { TokenFinding } from '../../../chains/shared/assets.ts';
import type { Network } from '../../../model/network.ts';
import type { Token } from '../../../model/token.ts';
import { visible } from '../../../model/visible.ts';
import { builtInTokens } from '../../../state/tokens.ts';
import { Form, TextField } from '../../components/form.tsx';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { WithAddress } from '../../components/with-address.tsx';
import { useDraft } from '../../drafts.ts';
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import { t } from './words.ts';

const EMPTY = { address: '', tokenId: '', decimals: '' };
const QUESTIONS = {
  tokenId: { label: 'assets.tokenId', testId: 'token-id', why: 'assets.askTokenId' },
  decimals: {
    label: 'assets.decimals',
    testId: 'decimals',
    why: 'assets.askDecimals',
  },
} as const;

function Found({ tokens, network }: { tokens: Token[]; network: Network }): VNode | null {
  const [token] = tokens;
  if (!token) return null;
  const others = builtInTokens(network.id).filter(({ id }) => id !== token.id);
  const isNamesake = [network.coin, ...others].some(
    ({ symbol }) => symbol.toUpperCase() === token.symbol.toUpperCase(),
  );
  const rows = [
    [t('assets.symbol'), visible(token.symbol)],
    [t('assets.standard'), token.standard],
    token.tokenId === undefined
      ? [t('assets.decimals'), `${token.decimals}`]
      : [t('assets.tokenId'), tokens.map(({ tokenId }) => tokenId).join(', ')],
  ];
  return (
    <div class="stack" role="status">
      <dl class="panel rows" data-testid="found">
        {rows.map(([label, text]) => (
          <div key={label} class="row">
            <dt>{label}</dt>
            <dd>
              <bdi>{text}</bdi>
            </dd>
          </div>
        ))}
      </dl>
      {isNamesake && (
        <WarningBox level="notice" text={t('assets.notWellKnown', { symbol: token.symbol })} />
      )}
    </div>
  );
}

function AddToken({ network, owner }: { network: Network; owner: string }): VNode {
  const [typed, changeTyped] = useDraft(`token:${network.id}`, EMPTY);
  const setTyped = (fields: typeof EMPTY): void => changeTyped(() => fields);
  const [answer, setAnswer] = useState<{ to: typeof typed; finding: TokenFinding }>();
  const [question, setQuestion] = useState<
    Extract<TokenFinding, { needs: unknown }> & { address: string }
  >();
  const action = useForm();
  // An answer counts only for the text that it was given for.
  const found =
    answer?.to === typed && 'tokens' in answer.finding ? answer.finding.tokens : undefined;
  const asked = question?.address === typed.address ? question : undefined;

  async function submit(): Promise<void> {
    const form = { ...typed, networkId: network.id, owner };
    if (found) {
      await call('addToken', form);
      location.hash = `#/assets?network=${network.id}`;
      return;
    }
    const finding = await call('findToken', form);
    setAnswer({ to: typed, finding });
    if ('needs' in finding) setQuestion({ ...finding, address: typed.address });
  }
  const label = found ? t('assets.addToken') : t('assets.lookUp');
  return (
    <Form onSubmit={() => action.run(submit)}>
      <TextField
        label={t('assets.tokenAddress')}
        testId="token-address"
        value={typed.address}
        onInput={(address) => setTyped({ ...EMPTY, address })}
        error={action.errorAt('address')}
        hint={t('assets.addIntro', { network: visible(network.name) })}
      />
      {asked && (
        <TextField
          label={t(QUESTIONS[asked.needs].label)}
          testId={QUESTIONS[asked.needs].testId}
          inputMode="numeric"
          value={typed[asked.needs]}
          onInput={(value) => setTyped({ ...typed, [asked.needs]: value })}
          error={action.errorAt(asked.needs)}
          hint={t(QUESTIONS[asked.needs].why, { standard: asked.standard })}
        />
      )}
      {found && <Found tokens={found} network={network} />}
      <ErrorMessage text={action.errorAt() ?? (asked ? undefined : action.errorAt('tokenId'))} />
      <button type="submit" class="primary" data-testid="submit">
        {action.isBusy ? t('assets.askingNode') : label}
      </button>
    </Form>
  );
}

export function AddTokenPage({ account, network }: ScreenProps): VNode {
  return (
    <Page title={t('assets.addToken')} back={`#/assets?network=${network.id}`}>
      <WithAddress account={account} network={network}>
        {(owner) => <AddToken key={`${network.id} ${owner}`} network={network} owner={owner} />}
      </WithAddress>
    </Page>
  );
}
