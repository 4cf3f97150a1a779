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
import { useForm } from '../../form-state.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';

const EMPTY = { address: '', tokenId: '', decimals: '' };
const QUESTIONS = {
  tokenId: { label: 'Token id', testId: 'token-id', why: 'collection. Which item is yours?' },
  decimals: {
    label: 'Decimals',
    testId: 'decimals',
    why: 'token that gives no decimals. Its maker can tell you them.',
  },
};

function Found({ tokens, network }: { tokens: Token[]; network: Network }): VNode | null {
  const [token] = tokens;
  if (!token) return null;
  const others = builtInTokens(network.id).filter(({ id }) => id !== token.id);
  const isNamesake = [network.coin, ...others].some(
    ({ symbol }) => symbol.toUpperCase() === token.symbol.toUpperCase(),
  );
  const rows = [
    ['Symbol', visible(token.symbol)],
    ['Standard', token.standard],
    token.tokenId === undefined
      ? ['Decimals', `${token.decimals}`]
      : ['Token id', tokens.map(({ tokenId }) => tokenId).join(', ')],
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
        <WarningBox
          level="notice"
          text={`This is not the well-known ${token.symbol}. Anyone can give a token that symbol.`}
        />
      )}
    </div>
  );
}

function AddToken({ network, owner }: { network: Network; owner: string }): VNode {
  const [typed, setTyped] = useState(EMPTY);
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
  const label = found ? 'Add token' : 'Look up';
  return (
    <Form onSubmit={() => action.run(submit)}>
      <TextField
        label="Token address"
        testId="token-address"
        value={typed.address}
        onInput={(address) => setTyped({ ...EMPTY, address })}
        error={action.errorAt('address')}
        hint={`A token or an NFT collection on ${visible(network.name)}. The rest is read from the chain.`}
      />
      {asked && (
        <TextField
          label={QUESTIONS[asked.needs].label}
          testId={QUESTIONS[asked.needs].testId}
          inputMode="numeric"
          value={typed[asked.needs]}
          onInput={(value) => setTyped({ ...typed, [asked.needs]: value })}
          error={action.errorAt(asked.needs)}
          hint={`This is an ${asked.standard} ${QUESTIONS[asked.needs].why}`}
        />
      )}
      {found && <Found tokens={found} network={network} />}
      <ErrorMessage text={action.errorAt() ?? (asked ? undefined : action.errorAt('tokenId'))} />
      <button type="submit" class="primary" data-testid="submit">
        {action.isBusy ? 'Asking the node…' : label}
      </button>
    </Form>
  );
}

export function AddTokenPage({ account, network }: ScreenProps): VNode {
  return (
    <Page title="Add token" back={`#/assets?network=${network.id}`}>
      <WithAddress account={account} network={network}>
        {(owner) => <AddToken key={`${network.id} ${owner}`} network={network} owner={owner} />}
      </WithAddress>
    </Page>
  );
}
