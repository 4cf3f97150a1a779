import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import {
  type Bill,
  formatPrice,
  isFinal,
  type Option,
  type Quote,
} from '../../../features/merchant/store.ts';
import { visible } from '../../../model/visible.ts';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { ErrorMessage, WarningBox } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { problemText, textOf } from '../../words.ts';
import { call } from '../../worker.ts';
import { useAsking } from './asking.ts';
import { BillCard, Ending, sourceText } from './bill.tsx';
import { HostedForm } from './hosted-form.tsx';
import { t } from './words.ts';

interface Props extends Quote {
  wallet: OpenWallet;
  /** These options take the place of some that ran out. */
  isRenewed: boolean;
  /** Something of an earlier option left the wallet. */
  hasGoneOut: boolean;
  onQuote(quote: Quote): void;
  onBack(): void;
}

const quoteAgain = ({ id, accountIds }: Bill): Promise<Quote> =>
  call('quotePayment', { id, accountIds });

/** Follows a link that is being paid already, which may also come to wait for a payer again. */
function Elsewhere({ bill, options, hasGoneOut, onQuote }: Props): VNode {
  const failure = useAsking(async () => {
    if (isFinal(bill.status)) return undefined;
    const { status, waitMs } = await call('linkStatus', bill);
    if (status === 'processing') return waitMs;
    onQuote(isFinal(status) ? { bill: { ...bill, status }, options } : await quoteAgain(bill));
    return undefined;
  }, bill.status);
  return (
    <>
      <Ending status={bill.status} hasGoneOut={hasGoneOut} />
      <ErrorMessage text={failure && problemText(failure)} />
    </>
  );
}

export function OptionsStep(props: Props): VNode {
  const { bill, options, wallet, isRenewed, onQuote, onBack } = props;
  const [picked, setPicked] = useState(options.find(({ problem }) => !problem));
  const [isAtForm, setAtForm] = useState(false);
  const form = useForm();
  function choose(option: Option): void {
    setAtForm(false);
    form.run(async () => {
      if (await call('choosePayment', { bill, option })) onQuote(await quoteAgain(bill));
    });
  }
  function submit(): void {
    if (picked?.formUrl) setAtForm(true);
    else if (picked) choose(picked);
  }

  function body(): VNode {
    if (bill.status !== 'requires_action') return <Elsewhere {...props} />;
    if (isAtForm && picked?.formUrl) {
      return (
        <>
          <HostedForm url={picked.formUrl} onDone={() => choose(picked)} />
          <button type="button" onClick={() => setAtForm(false)}>
            {t('pay.back')}
          </button>
        </>
      );
    }
    return (
      <Form onSubmit={submit}>
        {isRenewed && <WarningBox level="notice" text={t('pay.renewed')} />}
        <fieldset class="ways">
          <legend>{t('pay.payWith')}</legend>
          <ul class="panel list">
            {options.map((option, index) => (
              <li key={index}>
                <label class="choice">
                  <input
                    type="radio"
                    name="way"
                    data-testid="pay-option"
                    checked={option === picked}
                    disabled={Boolean(option.problem)}
                    onChange={() => setPicked(option)}
                  />
                  <span class="grow">
                    <bdi class="strong">{visible(formatPrice(option.price))}</bdi>
                    <span class="hint">
                      {sourceText(option, wallet)}
                      {option.formUrl && ` · ${t('pay.asksWho')}`}
                    </span>
                    {option.problem && (
                      <span class="hint problem">{visible(textOf(option.problem))}</span>
                    )}
                  </span>
                </label>
              </li>
            ))}
            {options.length === 0 && <li class="empty">{t('pay.noOptions')}</li>}
          </ul>
        </fieldset>
        {picked ? (
          <Submit
            form={form}
            label={t('pay.continue')}
            busyLabel={t('pay.askingGateway')}
            onBack={onBack}
          />
        ) : (
          <button type="button" onClick={onBack}>
            {t('pay.back')}
          </button>
        )}
      </Form>
    );
  }
  return (
    <>
      <BillCard bill={bill} />
      {body()}
    </>
  );
}
