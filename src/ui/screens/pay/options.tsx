import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatPrice, type Option, type Quote } from '../../../features/merchant/store.ts';
import { visible } from '../../../model/visible.ts';
import { Submit } from '../../components/fields.tsx';
import { Form } from '../../components/form.tsx';
import { useForm } from '../../form-state.ts';
import type { OpenWallet } from '../../wallet-state.ts';
import { textOf } from '../../words.ts';
import { call } from '../../worker.ts';
import { BillCard, Ending, sourceText } from './bill.tsx';
import { HostedForm } from './hosted-form.tsx';
import { t } from './words.ts';

export function OptionsStep({
  bill,
  options,
  wallet,
  onBack,
}: Quote & { wallet: OpenWallet; onBack(): void }): VNode {
  const [picked, setPicked] = useState(options.find(({ problem }) => !problem));
  const [isAtForm, setAtForm] = useState(false);
  const form = useForm();
  function choose(option: Option): void {
    setAtForm(false);
    form.run(() => call('choosePayment', { bill, option }));
  }
  function submit(): void {
    if (picked?.formUrl) setAtForm(true);
    else if (picked) choose(picked);
  }

  function body(): VNode {
    if (bill.status !== 'requires_action')
      return <Ending status={bill.status} hasGoneOut={false} />;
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
