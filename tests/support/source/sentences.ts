// Finds the text for people that a file spells out, where it should name a key of the catalogue.
import { walk } from './tree.ts';

const KEY = /^[a-z]\w*\.[\w/-]+$/;
const READ_BY_PEOPLE = /^(aria-label|alt|placeholder|(\w*([lL]abel|[tT]itle|[hH]int)))$/;
const READ_BY_MACHINES = /^(class|key|d|rel|accept|viewBox|testId|data-[\w-]+)$/;
/** A capital and a small letter that start a word, or a word beside a space. */
const PROSE = /(^|\s)[A-Z][a-z]+(?![\w/]|-[A-Z])|(^|\s)[a-z]{2,}[,.:]? | \(?[a-z][a-z-]+[.…)]?$/;
/** What hands its operand on unchanged, or as part of a longer text. */
const PASSES_ON = /^(Conditional|Logical|Parenthesized|JSX)Expression|^TemplateLiteral/;

function textIn(node): string | undefined {
  if (node.type === 'TemplateLiteral')
    return node.quasis.map(({ value }) => value.cooked).join('0');
  const isText = node.type === 'JSXText' || node.type === 'Literal';
  return isText && typeof node.value === 'string' ? node.value : undefined;
}

const nameOf = (node) => node.name?.name ?? node.key?.name ?? node.key?.value ?? '';

/** A mistake of ours, a line for the console or a selector: none reaches a screen. */
const isForDevelopers = ({ type, callee }) =>
  (type === 'NewExpression' && /^(Type|Range)?Error$/.test(callee.name)) ||
  callee?.object?.name === 'console' ||
  callee?.property?.name === 'querySelector';

function isSentence(node, around): boolean {
  const text = textIn(node);
  if (!text || !/\p{L}{2}/u.test(text) || KEY.test(text)) return false;
  if (node.type === 'JSXText') return true;
  const user = around.find(({ type }) => !PASSES_ON.test(type));
  if (/^(TSLiteralType|Import)/.test(user.type)) return false;
  if (READ_BY_MACHINES.test(nameOf(user)) || isForDevelopers(user)) return false;
  const isDrawn =
    /^JSX(Element|Fragment)$/.test(user.type) ||
    (user.type === 'JSXAttribute' && READ_BY_PEOPLE.test(nameOf(user)));
  return isDrawn || PROSE.test(text);
}

export function sentencesIn(path: string, source: string) {
  const found: { text: string; node; around }[] = [];
  walk(path, source, (node, around) => {
    if (isSentence(node, around)) found.push({ text: `${textIn(node)}`.trim(), node, around });
  });
  return found;
}

/** Which argument of each maker of errors is its text. */
const ERROR_TEXT_AT = { refusal: 0, atField: 1, invalid: 1, CodedError: 1 };

/** Below the screens most text is for programs, so only errors and a record's `problem` count. */
export function spelledErrorsIn(path: string, source: string): string[] {
  return sentencesIn(path, source)
    .filter(({ node, around }) => {
      const at = around.findIndex(({ type }) => !PASSES_ON.test(type));
      const [user, operand] = [around[at], around[at - 1] ?? node];
      const place = ERROR_TEXT_AT[user.callee?.name];
      return nameOf(user) === 'problem' || user.arguments?.[place] === operand;
    })
    .map(({ text }) => text);
}
