import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { createPhrase } from '../../../keys/phrase.ts';
import { CardPage } from '../../components/card-page.tsx';
import { Form, SecretInput } from '../../components/form.tsx';
import { ErrorMessage } from '../../components/messages.tsx';
import { useForm } from '../../form-state.ts';
import { PasswordForm } from './password-form.tsx';
import { t } from './words.ts';

const LENGTHS = [12, 24] as const;
const CHECKED_WORDS = 3;

interface StepProps {
  words: string[];
  onBack(): void;
  onDone(): void;
}

function StepButtons({ onBack, label }: { onBack(): void; label: string }): VNode {
  return (
    <div class="buttons">
      <button type="button" onClick={onBack}>
        {t('setup.back')}
      </button>
      <button type="submit" class="primary" data-testid="submit">
        {label}
      </button>
    </div>
  );
}

function ShowPhrase({
  words,
  onBack,
  onDone,
  onLength,
}: StepProps & { onLength(length: 12 | 24): void }): VNode {
  return (
    <CardPage title={t('setup.writePhrase')}>
      <p class="muted">{t('setup.phraseWarning')}</p>
      <Form onSubmit={onDone}>
        <fieldset class="segments" aria-label={t('setup.lengthOfPhrase')}>
          {LENGTHS.map((length) => (
            <button
              key={length}
              type="button"
              data-testid={`words-${length}`}
              aria-pressed={words.length === length}
              onClick={() => words.length !== length && onLength(length)}
            >
              {t('setup.wordCount', { count: length })}
            </button>
          ))}
        </fieldset>
        {/* A translator would send the words away, and give back other ones. */}
        <ol class="phrase" translate={false} data-testid="new-phrase">
          {words.map((word, index) => (
            <li key={index}>{word}</li>
          ))}
        </ol>
        <StepButtons onBack={onBack} label={t('setup.wroteThem')} />
      </Form>
    </CardPage>
  );
}

/** One word from each third of the phrase. */
function pickPositions(length: number): number[] {
  const part = length / CHECKED_WORDS;
  return Array.from(
    { length: CHECKED_WORDS },
    (_, index) => index * part + Math.floor(Math.random() * part),
  );
}

function CheckPhrase({ words, onBack, onDone }: StepProps): VNode {
  const [positions] = useState(() => pickPositions(words.length));
  const [typed, setTyped] = useState<Record<number, string>>({});
  const [error, setError] = useState<string>();

  function check(): void {
    const wrong = positions.find(
      (position) => typed[position]?.trim().toLowerCase() !== words[position],
    );
    if (wrong === undefined) onDone();
    else setError(t('setup.wrongWord', { place: wrong + 1 }));
  }

  return (
    <CardPage title={t('setup.checkTitle')}>
      <p class="muted">{t('setup.checkIntro')}</p>
      <Form onSubmit={check}>
        {positions.map((position) => (
          <SecretInput
            key={position}
            label={t('setup.word', { place: position + 1 })}
            testId={`word-${position + 1}`}
            type="text"
            value={typed[position] ?? ''}
            onInput={(word) => setTyped((before) => ({ ...before, [position]: word }))}
          />
        ))}
        <ErrorMessage text={error} />
        <StepButtons onBack={onBack} label={t('setup.continue')} />
      </Form>
    </CardPage>
  );
}

export function CreatePhrase({ onBack }: { onBack(): void }): VNode {
  const [phrase, setPhrase] = useState(() => createPhrase(12));
  const [step, setStep] = useState<'show' | 'check' | 'password'>('show');
  const form = useForm();
  const words = phrase.split(' ');
  const toStart = (): void => setStep('show');

  if (step === 'show') {
    const onLength = (length: 12 | 24): void => setPhrase(createPhrase(length));
    return (
      <ShowPhrase
        words={words}
        onBack={onBack}
        onDone={() => setStep('check')}
        onLength={onLength}
      />
    );
  }
  if (step === 'check')
    return <CheckPhrase words={words} onBack={toStart} onDone={() => setStep('password')} />;
  return (
    <CardPage title={t('setup.choosePassword')}>
      <PasswordForm
        form={form}
        readSource={() => ({ phrase })}
        submitLabel={t('setup.createWallet')}
        onBack={toStart}
      />
    </CardPage>
  );
}
