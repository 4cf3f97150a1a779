// Streams an ISO 20022 message as its parts, so that a large file is never held as a tree.
import { SaxesParser } from 'saxes';
import { refusal } from '../../../model/refusal.ts';
import { say } from '../../../model/words/say.ts';
import { clean } from './text.ts';

const MESSAGES: Record<string, string> = {
  CstmrCdtTrfInitn: 'pain.001',
  FIToFICstmrCdtTrf: 'pacs.008',
};
/** Before 2009 a message's element had the name of its type. Italy's CBI has names of its own. */
const OTHER_MESSAGE = /^(?:(?:pain\.001|pacs\.008)\.\d{3}\.\d\d|CBI\w*PaymentRequest\w*)$/;
const PARTS = ['PmtInf', 'CdtTrfTxInf'];
const MAX_DEPTH = 64;

export interface Part {
  /** `PmtInf`, `CdtTrfTxInf`, or the message's own element. */
  name: string;
  /** Text by path below the part, as in `Amt/InstdAmt`. A currency is at `Amt/InstdAmt@Ccy`. */
  values: Map<string, string>;
  /** The paths that came more than once. */
  repeated: Set<string>;
}

const newPart = (name: string): Part => ({ name, values: new Map(), repeated: new Set() });

/** Each part is given when it ends, so after the parts inside it. Returns the message's type. */
export function readParts(xml: string, onPart: (part: Part) => void): string {
  // Prefixes are dropped and not resolved: a message cut out of its envelope has lost their names.
  const parser = new SaxesParser();
  const open: { name: string; path: string; text: string; part?: Part; namespace?: string }[] = [];
  let format: string | undefined;

  function keep({ values, repeated }: Part, path: string, text: string): void {
    if (values.has(path)) repeated.add(path);
    else values.set(path, clean(text));
  }
  function startMessage(type: string | undefined): void {
    if (format) throw refusal(say('files.manyMessages'));
    format = type;
  }
  function addText(text: string): void {
    const element = open.at(-1);
    if (element) element.text += text;
  }
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: /, '').slice(0, 200);
    throw refusal(say('files.damagedXml', { line: parser.line, cause }));
  });
  parser.on('opentag', (tag) => {
    if (open.length >= MAX_DEPTH) throw refusal(say('files.deepXml'));
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    const parent = open.at(-1);
    // An envelope may have such a name too, but no group header.
    if (name === 'GrpHdr' && parent && !parent.part && OTHER_MESSAGE.test(parent.name)) {
      startMessage(parent.namespace ?? parent.name);
      parent.part = newPart(parent.name);
    }
    let { part } = parent ?? {};
    const isMessage = !part && Object.hasOwn(MESSAGES, name);
    const declared = part ? [] : Object.values(tag.attributes);
    const namespace =
      /(?:pain\.001|pacs\.008)\.\d{3}\.\d\d/.exec(declared.join())?.[0] ?? parent?.namespace;
    if (isMessage) startMessage(namespace ?? MESSAGES[name]);
    const isPart = isMessage || (part && !parent?.path && PARTS.includes(name));
    if (isPart) part = newPart(name);
    const path = isPart || !part ? '' : `${parent?.path && `${parent.path}/`}${name}`;
    open.push({ name, path, text: '', part, namespace });
    if (part && tag.attributes.Ccy !== undefined) keep(part, `${path}@Ccy`, tag.attributes.Ccy);
  });
  parser.on('closetag', () => {
    const { path, text = '', part } = open.pop() ?? {};
    if (!part) return;
    if (!path) onPart(part);
    else if (text.trim()) keep(part, path, text);
  });

  if (/<!DOCTYPE/i.test(xml.replace(/<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)/gs, '')))
    throw refusal(say('files.doctype'));
  // A business header and its document often follow each other with no element around them.
  parser.write(`<file>${xml.replace(/<\?xml\s[^<>]*\?>/g, '')}</file>`).close();
  if (format) return format;
  const type = /\b[a-z]{4}\.\d{3}\.\d{3}\.\d\d/.exec(xml.slice(0, 2000))?.[0];
  if (!type) throw refusal(say('files.unknownXml'));
  throw refusal(say(OTHER_MESSAGE.test(type) ? 'files.noMessage' : 'files.otherXml', { type }));
}
