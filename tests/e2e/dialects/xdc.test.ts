// window.xdc on chain 50, behind a stand-in for a node that answers in `xdc…`.
import { describe, expect, test } from 'vitest';
import { connect, useNode } from '../../support/browser/dapp.ts';
import { libraryPaths } from '../../support/browser/libraries.ts';
import { useWorld } from '../../support/browser/world.ts';
import { CONTRACTS } from '../../support/contracts/contracts.ts';
import { ALICE, BOB } from '../../support/nodes/anvil.ts';
import { asXdcNode, XDC_FLAGS } from '../../support/nodes/xdc-front.ts';
import { approveUntil, dataOf, sendFromHome } from '../../support/screens/screens.ts';
import vectors from '../../vectors/xdc.json';

const FLOOR = 12_500_000_000n;
const [alice, bob] = vectors.paths[0].accounts;

const world = useWorld({
  name: 'xdc',
  chainId: 50,
  anvilFlags: XDC_FLAGS,
  intercept: asXdcNode({ spellsXdc: true }),
  paths: await libraryPaths('xdc3', 'web3'),
});

test('the known transactions and messages come out byte for byte', async () => {
  for (const { params, raw, hash } of vectors.transactions.filter(
    ({ chainId }) => chainId === 50,
  )) {
    const { result, review } = await world.approved('eth_sendTransaction', [params]);
    expect(review.rows['Token contract'] ?? review.rows.Contract ?? review.rows.To).toBe(params.to);
    expect(result).toBe(hash);
    expect(world.front.calls).toContainEqual({ method: 'eth_sendRawTransaction', params: [raw] });
  }
  for (const { hex, signature } of vectors.personalSign) {
    expect((await world.approved('personal_sign', [hex, alice.xdc])).result).toBe(signature);
  }
});

test('screens show xdc…, and pages get 0x', async () => {
  expect(await dataOf(world.home, 'address', 'address')).toBe(alice.xdc);
  expect(await world.request('eth_accounts')).toEqual([ALICE.toLowerCase()]);
  const receipt = await world.request('eth_getTransactionReceipt', [vectors.transactions[0].hash]);
  expect(receipt).toMatchObject({ from: ALICE.toLowerCase(), to: BOB.toLowerCase() });
  expect(await world.request('eth_getBalance', [bob.xdc.toUpperCase(), 'latest'])).toBe(
    await world.anvil.rpc('eth_getBalance', BOB, 'latest'),
  );
  expect(await world.request('eth_estimateGas', [{ from: alice.xdc, to: bob.xdc }])).toBe('0x5208');
});

test.each([
  ['no price', {}, []],
  ['0.25 gwei', { gasPrice: '0xee6b280' }, [expect.stringContaining('raised to 12.5 gwei')]],
])('a transaction with %s pays at least the floor', async (_name, fees, warnings) => {
  const { result, review } = await world.approved('eth_sendTransaction', [
    { from: ALICE, to: BOB, ...fees },
  ]);
  expect(review.warnings).toEqual(warnings);
  const { effectiveGasPrice } = await world.mined(result);
  expect(BigInt(effectiveGasPrice)).toBe(FLOOR);
  const { gasPrice, maxFeePerGas } = await world.anvil.rpc('eth_getTransactionByHash', result);
  expect(BigInt(maxFeePerGas ?? gasPrice)).toBeGreaterThanOrEqual(FLOOR);
});

/** Runs in the page. `amount` is an amount of a coin, or the id of an item. */
async function tokenFlow({ name, contract, to, amount }) {
  const { eth } = new Web3(window[name]);
  const [from] = await eth.getAccounts();
  const token = await new eth.Contract(contract.abi)
    .deploy({ data: contract.bytecode })
    .send({ from });
  const heard = [];
  const allHeard = Promise.withResolvers();
  const listening = token.events.allEvents({}, (error, event) =>
    error ? allHeard.reject(error) : heard.push(event.event) === 3 && allHeard.resolve(),
  );
  // A subscription does not hear what is mined before it has begun.
  await new Promise((ready) => listening.on('connected', ready));
  await token.methods.mint(from, amount).send({ from });
  await token.methods.approve(to, amount).send({ from });
  const transfer =
    token.methods.transfer?.(to, amount) ?? token.methods.transferFrom(from, to, amount);
  await transfer.send({ from });
  await allHeard.promise;
  return { heard, balance: await token.methods.balanceOf(to).call() };
}

describe.each([
  ['xdc3', 'xdc', bob.xdc],
  // The tutorial's app looks at window.ethereum only.
  ['web3', 'ethereum', BOB],
])('%s on window.%s', (library, name, to) => {
  test('deploys, mints, approves and transfers an XRC20 and an XRC721, and hears the events', async () => {
    const page = await world.stranger(`/${library}`);
    if (name === 'ethereum') await useNode(world.session, page, world.front);
    await connect(world.session, page, name);
    for (const [contract, balance] of [
      [CONTRACTS.Coin, '500'],
      [CONTRACTS.Art, '1'],
    ]) {
      const flow = page.evaluate(tokenFlow, { name, contract, to, amount: 500 });
      const dangers = [];
      expect(await approveUntil(world.session, flow, dangers)).toEqual({
        heard: ['Transfer', 'Approval', 'Transfer'],
        balance,
      });
      expect(dangers).toEqual([expect.stringContaining('not a contract')]);
    }
    await page.close();
  });
});

test("the wallet's own form sends to an xdc… address, at the floor or above", async () => {
  const { rows, hash } = await sendFromHome(world.home, 'eip155:50', ` ${bob.xdc} `);
  expect(rows.To).toBe(bob.xdc);
  expect(await world.mined(hash)).toMatchObject({ status: '0x1', to: BOB.toLowerCase() });
});
