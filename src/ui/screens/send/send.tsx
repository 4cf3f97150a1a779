import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { trimmed } from '../../../features/links/link.ts';
import { Code } from '../../../model/errors.ts';
import type { Network } from '../../../model/network.ts';
import type { Outcome } from '../../../model/page-messages.ts';
import { visible } from '../../../model/visible.ts';
import { Form, TextField } from '../../components/form.tsx';
import { ErrorMessage, FailureMessage, WarningBox } from '../../components/messages.tsx';
import { Page } from '../../components/page.tsx';
import { useForm } from '../../form-state.ts';
import { backTo } from '../../trail.ts';
import { call } from '../../worker.ts';
import { InPageReview, useOwnReview } from '../approval/in-page.tsx';
import { useSendRequest } from '../scan/send-request.tsx';
import type { ScreenProps } from '../screen.ts';
import { AmountFields } from './amount-fields.tsx';
import { MissingAddress, NetworkField } from './own-address.tsx';
import { RecipientPicker } from './recipient-picker.tsx';
import { useTyped } from './typed.ts';
import { t } from './words.ts';
import './send.css';

const MAX_CAUSE_LENGTH = 400;

/** ENS also turns a straight apostrophe into a curly one. */
async function withNormalName(recipient: string, { family }: Network): Promise<string> {
  if (family !== 'evm' || !recipient.includes('.') || !/[^ -~]|'/.test(recipient)) return recipient;
  return (await import('./ens-name.ts')).normaliseName(trimmed(recipient));
}

export function SendPage(props: ScreenProps): VNode {
  const { wallet, account, query } = props;
  const { network, recipient, sum, note = '', wasSent, change, keep } = useTyped(props);
  const setRecipient = (text: string): void => change(() => ({ recipient: text }));
  const [failure, setFailure] = useState<string>();
  const action = useForm();
  const review = useOwnReview();
  // A review belongs to the form that it came from.
  useLayoutEffect(() => {
    setFailure(undefined);
    action.clear();
    review.end();
  }, [network.id, account.id, query.get('token')]);
  const request = useSendRequest({ ...props, network }, (filledBy, to, asked) => {
    change((before) => {
      if (before.filledBy === filledBy) return {};
      // A link that names no amount leaves the one that was typed for its asset.
      const isKept = !asked || (!asked.amount && asked.token === before.sum.token);
      return { filledBy, recipient: to, sum: isKept ? before.sum : asked };
    });
    review.end();
  });

  const home = query.has('network') ? `#/?network=${network.id}` : backTo('#/');
  const address = account.addresses[network.family];
  const place = `${account.id} ${network.id}`;

  function submit(): void {
    setFailure(undefined);
    action.run(async () => {
      if (request.follow(recipient)) return;
      const to = await withNormalName(recipient, network);
      const form = { accountId: account.id, networkId: network.id, recipient: to, note, ...sum };
      await review.start((id) => {
        change(() => ({ reviewId: id }));
        return call('startSend', { id, form });
      });
    });
  }
  function enterRecipient(text: string): void {
    setRecipient(text);
    // A link is followed once it is whole: when it is pasted, or the form is sent.
    if (text.length > recipient.length + 1) action.run(async () => request.follow(text));
  }
  function conclude(outcome: Outcome): void {
    if ('result' in outcome) {
      location.hash = home;
      return;
    }
    keep();
    const { code, message } = outcome.error;
    if (code !== Code.rejected)
      setFailure(t('send.failed', { reason: message.slice(0, MAX_CAUSE_LENGTH) }));
    review.end();
  }

  if (review.id) return <InPageReview id={review.id} wallet={wallet} onOutcome={conclude} />;
  if (account.isWatchOnly) {
    return (
      <Page title={t('send.send')} back={home}>
        <ErrorMessage text={t('send.cannotSend', { account: account.name })} />
      </Page>
    );
  }
  return (
    <Page title={t('send.send')} back={home}>
      <p class="muted">
        {t.rich('send.from', { account: <bdi class="strong">{visible(account.name)}</bdi> })}
      </p>
      <NetworkField
        networks={wallet.networks}
        selectedId={network.id}
        onSelect={(id) => location.replace(`#/send?network=${id}`)}
      />
      {address ? (
        <Form onSubmit={submit}>
          {wasSent ? <WarningBox level="notice" text={t('send.wasSent')} /> : request.note}
          <div>
            <TextField
              label={t('send.to')}
              testId="recipient"
              value={recipient}
              error={action.errorAt('recipient')}
              onInput={enterRecipient}
            />
            <RecipientPicker
              wallet={wallet}
              account={account}
              network={network}
              token={sum.token}
              onPick={setRecipient}
            />
          </div>
          <AmountFields
            key={place}
            network={network}
            address={address}
            sum={sum}
            action={action}
            onChange={(changeSum) => change((before) => ({ sum: changeSum(before.sum) }))}
          />
          {network.takesNotes && !sum.token && (
            <TextField
              label={t('send.note')}
              testId="note"
              value={note}
              hint={t('send.noteIsPublic')}
              error={action.errorAt('note')}
              onInput={(text) => change(() => ({ note: text }))}
            />
          )}
          <ErrorMessage text={action.errorAt()} />
          <FailureMessage text={failure} />
          <button type="submit" class="primary" data-testid="submit" disabled={action.isBusy}>
            {action.isBusy ? t('send.checking') : t('send.review')}
          </button>
        </Form>
      ) : (
        <MissingAddress key={place} account={account} network={network} />
      )}
    </Page>
  );
}
