// neo-go, behind the built-in Neo N3.
import { afterAll, afterEach, expect, test } from 'vitest';
import * as sdk from '../support/nodes/neo/sdk.ts';
import * as screens from '../support/screens/screens.ts';
import { confirmSend, reviewSend } from '../support/screens/sending.ts';
import { startWalletConnect } from '../support/services/walletconnect.ts';
import { describeNode, type Person } from './support/jobs.ts';
import { startNeoGo } from './support/neo.ts';

const { ALICE, BOB, CAROL, GAS, NEO, ONE_GAS, transferCall, tx, u, wallet } = sdk;
const network = 'neo3:mainnet';
const POLICY = `0x${sdk.CONST.NATIVE_CONTRACT_HASH.PolicyContract}`;

async function expectRow({ home }: Person, hash: string, wanted: RegExp) {
  await screens.go(home, `#/?network=${network}`);
  const read = (selector: string) => {
    const row = document.querySelector(selector);
    return `${row?.dataset.status} ${row?.textContent}`;
  };
  const selector = `${screens.byId('activity')}[data-hash="${hash}"]`;
  await expect.poll(() => home.evaluate(read, selector), { timeout: 90_000 }).toMatch(wanted);
}

function dappJobs(person: Person) {
  let wc, dapp;
  afterAll(() => wc?.close());
  const approved = (params, method = 'invokeFunction') =>
    dapp.approved(network, method, sdk.asSdkSends(params));

  test("a dApp's claim, with its dry run", async () => {
    wc = await startWalletConnect(person);
    const methods = ['invokeFunction', 'signTransaction'];
    dapp = await wc.connect({ neo3: { chains: [network], methods, events: [] } }, '&wccv=3');
    const claim = transferCall(NEO, ALICE.address, ALICE.address, 0n);
    const { result, review } = await approved({ invocations: [claim] });
    expect(review).toMatchObject({
      headline: expect.stringContaining('claim'),
      changes: [expect.stringMatching(/ GAS$/)],
    });
    await expectRow(person, result, /^confirmed.*Claim of GAS/);
  });

  test('a vote that returns false is noticed, and fails', async () => {
    const args = [
      { type: 'Hash160', value: ALICE.address },
      { type: 'PublicKey', value: BOB.publicKey },
    ];
    const { result, review } = await approved({
      invocations: [{ scriptHash: NEO, operation: 'vote', args }],
    });
    expect(review.warnings).toEqual([expect.stringContaining('declined')]);
    await expectRow(person, result, /^failed/);
  });

  test("a fault gives the node's reason", async () => {
    const { error } = await approved({
      invocations: [{ scriptHash: NEO, operation: 'steal', args: [] }],
    });
    expect(error.message).toContain('method not found: steal/0');
  });

  test('a multi-signature co-signer is priced by the script that the chain has shown', async () => {
    const { committee, rpc, logOf } = person.chain;
    const { result: built, review } = await approved(
      {
        invocations: [transferCall(GAS, committee.address, BOB.address, 1n)],
        signers: [{ scopes: 1 }, { scopes: 1, account: `0x${committee.scriptHash}` }],
      },
      'signTransaction',
    );
    expect(review.warnings.join()).not.toContain('single key');
    const transaction = sdk.sdkTransaction(built);
    const signature = wallet.sign(
      transaction.getMessageForSigning(sdk.MAINNET),
      CAROL.sdk.privateKey,
    );
    const invocation = u.hex2base64(`0c40${signature}`);
    transaction.witnesses[1] = tx.Witness.fromJson({
      invocation,
      verification: committee.contract.script,
    });
    const { hash } = await rpc('sendrawtransaction', u.hex2base64(transaction.serialize(true)));
    expect((await logOf(hash)).executions[0].vmstate).toBe('HALT');
  });
}

function outboxJobs(person: Person) {
  afterEach(() => {
    person.chain.front.losesBroadcasts = false;
  });
  afterAll(() => person.chain?.front.close());

  test('a retry names the refused one as a conflict, and the chain takes only one', async () => {
    const { chain, home } = person;
    const priceByte = (value: string) =>
      chain.asCommittee({
        scriptHash: POLICY,
        operation: 'setFeePerByte',
        args: [{ type: 'Integer', value }],
      });
    const send = { network, to: chain.newAddress(), amount: '1' };
    await reviewSend(home, send);
    await priceByte('100000');
    await screens.press(home, 'approve');
    await expect
      .poll(() => home.evaluate(() => document.body.textContent))
      .toContain('too small network fee');
    // From here on the refused bytes are good again.
    await priceByte('1000');
    const refused = chain.front.broadcasts.at(-1);

    await screens.go(home, `#/?network=${network}`);
    expect((await reviewSend(home, send)).warnings.join()).toContain('only one');
    const { hash } = await confirmSend(home);
    const refusedHash = `0x${sdk.decodeTransaction(u.base642hex(refused)).hash()}`;
    const { attributes } = await chain.rpc('getrawtransaction', hash, true);
    expect(attributes).toEqual([{ type: 'Conflicts', hash: refusedHash }]);
    await expect(chain.rpc('sendrawtransaction', refused)).rejects.toMatchObject({
      rpc: { data: expect.stringContaining('has conflicts') },
    });
    expect(await chain.balanceOf(send.to)).toBe(ONE_GAS);
  });

  test('one that never reaches the node expires, once its blocks show that', async () => {
    const { chain, home } = person;
    const to = chain.newAddress();
    await reviewSend(home, { network, to, amount: '2' });
    chain.front.losesBroadcasts = true;
    const { hash } = await confirmSend(home, 'pending');
    await expectRow(person, hash, /^expired/);
    const { validUntilBlock } = sdk.decodeTransaction(u.base642hex(chain.front.broadcasts.at(-1)));
    expect(chain.front.blocksAsked).toContain(validUntilBlock);
    expect(await chain.balanceOf(to)).toBe(0n);
  });
}

describeNode('neo-go', startNeoGo, {
  cannotReplace: true,
  hasNoProvider: true,
  more(person) {
    dappJobs(person);
    outboxJobs(person);
  },
});
