// What the reader asks about a file, and the other readings that it offers.
import type { VNode } from 'preact';
import type { Answers, Question, Sheet } from '../../../features/payment-files/sheet.ts';
import { type ErrorData, wordsOf } from '../../../model/errors.ts';
import { visible } from '../../../model/visible.ts';
import { ErrorMessage } from '../../components/messages.tsx';
import { textOf } from '../../words.ts';
import { t } from './words.ts';

interface Answering {
  onAnswer(answer: Answers): void;
}

/** The likeliest so many are in sight. */
const MOST_SHOWN = 4;

function Choices({ choices, testId, onAnswer }: Question & Answering & { testId: string }): VNode {
  const buttons = choices.map(({ label, answer }) => (
    <button key={textOf(label)} type="button" data-testid={testId} onClick={() => onAnswer(answer)}>
      <bdi>{visible(textOf(label))}</bdi>
    </button>
  ));
  return (
    <>
      <div class="line wraps answers">
        {buttons.slice(0, MOST_SHOWN)}
        <span class="hint">{t('payFile.answerHolds')}</span>
      </div>
      {buttons.length > MOST_SHOWN && (
        <details>
          <summary>{t('payFile.moreAnswers')}</summary>
          <div class="line wraps answers">{buttons.slice(MOST_SHOWN)}</div>
        </details>
      )}
    </>
  );
}

export function Refusal({ error, onAnswer }: Answering & { error: ErrorData }): VNode {
  const question = error.data as Question | undefined;
  return (
    <>
      <ErrorMessage text={textOf(wordsOf(error))} />
      {question && <Choices testId="answer" choices={question.choices} onAnswer={onAnswer} />}
    </>
  );
}

export function Offers({ offers = [], onAnswer }: Answering & Pick<Sheet, 'offers'>): VNode {
  return (
    <>
      {offers.map(({ text, choices }) => (
        <details key={textOf(text)} data-testid="offer">
          <summary>{visible(textOf(text))}</summary>
          <Choices testId="other-reading" choices={choices} onAnswer={onAnswer} />
        </details>
      ))}
    </>
  );
}
