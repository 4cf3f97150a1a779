import 'fake-indexeddb/auto';
import { decodeJWT, encodeIss, generateKeyPair, verifyJWT } from '@walletconnect/relay-auth';
import * as sdk from '@walletconnect/utils';
import * as fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import {
  agreeOnKey,
  openEnvelope,
  relayToken,
  sealEnvelope,
} from '../../../../src/features/walletconnect/crypto.ts';
import { readPairingLink } from '../../../../src/features/walletconnect/link.ts';
import { mailIn, postReply } from '../../../../src/features/walletconnect/mail.ts';
import { offerFor, readProposal } from '../../../../src/features/walletconnect/proposal.ts';
import { readRpc, writeRpc } from '../../../../src/features/walletconnect/rpc.ts';
import { readRelaySettings } from '../../../../src/features/walletconnect/settings.ts';
import { CodedError } from '../../../../src/model/errors.ts';

vi.mock('webextension-polyfill', () => import('../../../support/unit/fake-extension.ts'));

const bytes32 = fc.uint8Array({ minLength: 32, maxLength: 32 });
const hex = (bytes) => Buffer.from(bytes).toString('hex');
const NOW = 1_800_000_000_000;

async function onlyCodedErrors(read) {
  try {
    await read();
  } catch (error) {
    expect(error).toBeInstanceOf(CodedError);
  }
}

describe('cryptography, against the SDK', () => {
  test("each opens the other's envelopes, and no changed one opens", async () => {
    await fc.assert(
      fc.property(bytes32, fc.string({ unit: 'grapheme' }), fc.nat(), (key, text, at) => {
        const symKey = hex(key);
        const ours = sealEnvelope(text, key);
        expect(sdk.decrypt({ symKey, encoded: ours })).toBe(text);
        expect(openEnvelope(sdk.encrypt({ symKey, message: text }), key)).toBe(text);
        const changed = Buffer.from(ours, 'base64');
        changed[at % changed.length] ^= 1;
        expect(openEnvelope(changed.toString('base64'), key)).toBeUndefined();
        expect(openEnvelope(text, key)).toBeUndefined();
      }),
    );
  });

  test('both sides agree on the key and the topic', () => {
    const dapp = sdk.generateKeyPair();
    const { key, topic, publicKey } = agreeOnKey(dapp.publicKey);
    expect(hex(key)).toBe(sdk.deriveSymKey(dapp.privateKey, publicKey));
    expect(topic).toBe(sdk.hashKey(hex(key)));
    expect(() => agreeOnKey('00'.repeat(32))).toThrow('no key can be agreed');
  });

  test("the relay's token verifies, and names the key", async () => {
    const key = new Uint8Array(32).fill(7);
    const token = relayToken(key, 'wss://relay.example', NOW);
    expect(await verifyJWT(token)).toBe(true);
    expect(decodeJWT(token).payload).toMatchObject({
      iss: encodeIss(generateKeyPair(key).publicKey),
      aud: 'wss://relay.example',
      iat: NOW / 1000,
    });
  });
});

describe('links', () => {
  const linkOf = (key) =>
    sdk.formatUri({
      protocol: 'wc',
      version: 2,
      topic: sdk.hashKey(hex(key)),
      symKey: hex(key),
      relay: { protocol: 'irn' },
      expiryTimestamp: NOW / 1000 + 300,
    });

  test("the SDK's are read, also wrapped, broken over lines or with more parameters", async () => {
    await fc.assert(
      fc.property(bytes32, (key) => {
        const link = linkOf(key);
        const read = { topic: sdk.hashKey(hex(key)), key, expiresAt: NOW + 300_000 };
        for (const typed of [
          link,
          ` ${link.slice(0, 70)}\r\n${link.slice(70)}\u200b`,
          `https://wallet.example/wc?uri=${encodeURIComponent(link)}`,
        ])
          expect(readPairingLink(typed, NOW)).toEqual({ ...read, parameters: {} });
        expect(readPairingLink(`${link}&x=1&wccv=3`, NOW).parameters).toEqual({ wccv: '3' });
      }),
    );
  });

  test('one that is cut anywhere is refused, or has lost only its expiry', () => {
    const key = new Uint8Array(32).fill(1);
    const link = `wc:${'ab'.repeat(32)}@2?relay-protocol=irn&symKey=${hex(key)}&expiryTimestamp=1800000300`;
    const keyEnd = link.indexOf('&expiry');
    for (let end = 0; end < link.length; end++) {
      const read = () => readPairingLink(link.slice(0, end), NOW);
      if (end >= keyEnd && end < link.lastIndexOf('=')) expect(read().key).toEqual(key);
      else expect(read).toThrow(CodedError);
    }
  });

  test('any text gives a link or a coded error', async () => {
    const texts = fc.oneof(
      fc.string(),
      fc.webUrl(),
      fc.string().map((text) => `wc:${text}@2?${text}`),
    );
    await fc.assert(
      fc.asyncProperty(texts, (text) => onlyCodedErrors(() => readPairingLink(text, NOW))),
    );
  });
});

test('an id goes back as it was spelt', async () => {
  await fc.assert(
    fc.property(fc.bigInt(0n, 2n ** 64n), fc.boolean(), (number, isQuoted) => {
      const id = isQuoted ? `"${number}"` : `${number}`;
      const request = readRpc(`{"jsonrpc":"2.0","id":${id},"method":"m"}`);
      expect(writeRpc(request.id, { result: true })).toBe(
        `{"id":${id},"jsonrpc":"2.0","result":true}`,
      );
    }),
  );
  await fc.assert(fc.asyncProperty(fc.json(), (text) => onlyCodedErrors(() => readRpc(text))));
});

describe('proposals', () => {
  const proposer = {
    publicKey: '11'.repeat(32),
    metadata: { name: 'A', url: 'https://a.example' },
  };
  const scope = { chains: ['eip155:1'], methods: ['personal_sign'], events: ['chainChanged'] };
  const offer = async (requiredNamespaces, optionalNamespaces) =>
    offerFor(readProposal({ proposer, requiredNamespaces, optionalNamespaces }));

  test('required and optional parts are joined, as the SDK would join them', async () => {
    const required = { eip155: scope };
    const optional = {
      'eip155:50': { methods: ['eth_sendTransaction', 'eth_mine'], events: ['accountsChanged'] },
      'eip155:424242': { methods: [], events: [] },
    };
    const { scopes, leftOut } = await offer(required, optional);
    const chains = ['eip155:1', 'eip155:50'];
    const expected = sdk.buildApprovedNamespaces({
      proposal: { requiredNamespaces: required, optionalNamespaces: optional },
      supportedNamespaces: {
        eip155: {
          chains,
          methods: ['personal_sign', 'eth_sendTransaction'],
          events: ['chainChanged', 'accountsChanged'],
          accounts: chains.map((chain) => `${chain}:0x1`),
        },
      },
    });
    expect(Object.keys(scopes)).toEqual(['eip155']);
    expect(expected).toMatchObject(scopes);
    expect(leftOut).toBe(1);
  });

  test.each([
    [{ eip155: { ...scope, chains: ['eip155:424242'] } }, 5100],
    [{ eip155: { ...scope, chains: ['quai:9'] } }, 5100],
    [{ eip155: { ...scope, methods: ['eth_mine'] } }, 5101],
    [{ eip155: { ...scope, events: ['message'] } }, 5102],
    [{ solana: { ...scope, chains: ['solana:1'] } }, 5104],
    [{ constructor: { chains: [] } }, 5104],
    [{}, 5100],
  ])('requiring %j is refused with %i', async (required, code) => {
    await expect(offer(required, {})).rejects.toMatchObject({ code });
  });

  test.each([
    [{ name: ' Swap ', url: 'https://u:p@Swap.example/app?x#y' }, 'Swap', 'https://swap.example'],
    [{ name: 'n'.repeat(41), url: `https://${'a.'.repeat(40)}example` }, `${'n'.repeat(40)}…`, ''],
    [
      { name: 'a\u202eb', url: 'https://\u0430pp.example' },
      'a⟨U+202E⟩b',
      'https://xn--pp-6kc.example',
    ],
    [{ name: `e${'\u0301'.repeat(99)}!`, url: 'javascript:1' }, 'e\u0301\u0301\u0301!', ''],
    [{ name: 'हिन्दी Việt', url: 7 }, 'हिन्दी Việt', ''],
    [null, 'Unnamed dApp', ''],
  ])('a claim is cut down to a short name and an origin (%#)', (metadata, name, url) => {
    expect(readProposal({ proposer: { ...proposer, metadata } }).peer).toEqual({ name, url });
  });

  test('any value gives an offer or a coded error', async () => {
    const key = fc.constantFrom('eip155', 'eip155:1', '__proto__', 'toString', ':', '');
    const list = fc.oneof(fc.jsonValue(), fc.array(key));
    const scopes = fc.oneof(
      fc.jsonValue(),
      fc.dictionary(key, fc.record({ chains: list, methods: list, events: list })),
    );
    await fc.assert(fc.asyncProperty(scopes, scopes, (a, b) => onlyCodedErrors(() => offer(a, b))));
  });
});

test('a relay is wss:, or ws: on loopback', () => {
  const read = (relayUrl) => () => readRelaySettings({ projectId: ' abc\n', relayUrl });
  expect(read('ws://127.0.0.1:1')()).toEqual({ projectId: 'abc', relayUrl: 'ws://127.0.0.1:1' });
  for (const url of ['ws://relay.example', 'https://relay.example', 'wss://a@relay.example', 'x'])
    expect(read(url)).toThrow('Enter a wss: URL');
});

test('a result that is too large for a relay is answered with an error', async () => {
  const key = new Uint8Array(32).fill(7);
  const request = { id: '5', method: 'wc_sessionRequest' };
  await postReply({ id: 'm', topic: 't', keepUntil: 0 }, request, { result: 'x'.repeat(5e6) }, key);
  const [{ message }] = await mailIn('outgoing');
  expect(JSON.parse(sdk.decrypt({ symKey: hex(key), encoded: message }))).toMatchObject({
    id: 5,
    error: { code: -32005, message: 'The result is too large to deliver.' },
  });
});
