// The send form's side of a link: `?request=` fills the form, which the person then reviews.
import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { readLink } from '../../../features/links/link.ts';
import type { TransferRequest } from '../../../features/links/transfer.ts';
import { toDecimal } from '../../../model/amount.ts';
import { blameField } from '../../../model/field-error.ts';
import { refusal } from '../../../model/refusal.ts';
import { type Token, tokenKey } from '../../../model/token.ts';
import { listTokens } from '../../../state/tokens.ts';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { useAction, useStored } from '../../hooks.ts';
import { call } from '../../worker.ts';
import type { ScreenProps } from '../screen.ts';
import type { Sum } from '../send/amount-fields.tsx';
import { followLink, linkArrival, networkFor } from './follow.ts';
import { t } from './words.ts';

interface Filling {
  recipient: string;
  /** Absent for a bare address, which leaves the asset and the amount as they are. */
  sum?: Sum;
  request?: TransferRequest;
  /** The request's token, if the wallet has it. */
  token?: Token;
}

async function readFilling(text: string, props: ScreenProps): Promise<Filling | undefined> {
  const { network } = props;
  const request = readLink(text);
  if (request.kind !== 'transfer') return request.kind === 'address' ? request : undefined;
  if (networkFor(request, props).id !== network.id)
    throw refusal(t('scan.otherNetwork', { network: network.name }));
  const { recipient, contract, value, coins = '' } = request;
  const token = (await listTokens(network.id)).find(
    ({ address, tokenId }) =>
      tokenId === undefined && address.toLowerCase() === contract?.toLowerCase(),
  );
  // A token that the wallet lacks has no decimals yet, and never falls back to the coin.
  const unit = contract ? token : network.coin;
  const amount = unit && value ? toDecimal(value, unit.decimals) : coins;
  const tokenId = contract && (token?.id ?? tokenKey(network.id, contract));
  return { recipient, request, token, sum: { token: tokenId, amount, sendsAll: false } };
}

function Note({ request, token, account, network }: Filling & ScreenProps): VNode | null {
  const action = useAction();
  if (!request) return null;
  const { contract, networkId } = request;
  if (!contract || token) {
    const text = networkId
      ? t('scan.filledIn')
      : t('scan.filledInNoNetwork', { network: network.name });
    return <WarningBox level="notice" text={text} />;
  }
  const owner = account.addresses[network.family] ?? '';
  const form = { networkId: network.id, owner, address: contract, tokenId: '', decimals: '' };
  async function add(): Promise<void> {
    if ('needs' in (await call('findToken', form))) throw refusal(t('scan.tokenNeedsDetails'));
    await call('addToken', form);
  }
  return (
    <>
      <WarningBox level="notice" text={t('scan.unknownToken', { contract })} />
      <button type="button" data-testid="add-requested-token" onClick={() => action.run(add)}>
        {action.isBusy ? t('scan.askingNode') : t('scan.addThisToken')}
      </button>
      <ErrorMessage text={action.error} />
    </>
  );
}

interface SendRequest {
  /** Says where the form's values came from, or why they could not be filled in. */
  note: VNode | undefined;
  /** Tells whether the recipient field's text was a link. Its errors belong to that field. */
  follow(text: string): boolean;
}

export function useSendRequest(
  props: ScreenProps,
  fill: (mark: string, recipient: string, sum?: Sum) => void,
): SendRequest {
  const text = props.query.get('request') ?? '';
  // The same link, pasted again, changes no route.
  const [, redraw] = useState({});
  const key = `${props.network.id} ${linkArrival()} ${text}`;
  const { value, error } = useStored(() => readFilling(text, props), key);
  useLayoutEffect(() => {
    if (value) fill(`${key} ${value.token?.id}`, value.recipient, value.sum);
  }, [value && key, value?.token?.id]);
  return {
    note: value ? <Note key={key} {...value} {...props} /> : <ErrorMessage text={error} />,
    follow(typed) {
      try {
        if (typed === text) redraw({});
        return followLink(typed, props);
      } catch (cause) {
        throw blameField('recipient', cause);
      }
    },
  };
}
