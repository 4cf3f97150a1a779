// go-quai's local chain, behind the built-in Quai. docs/quai.md says what its binary must be like.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { BrowserProvider } from 'ethers';
import * as quais from 'quais';
import { afterAll, expect, test } from 'vitest';
import { askAndApprove, connect, request } from '../support/browser/dapp.ts';
import { compileToken } from '../support/nodes/quai/contracts.ts';
import { QUAI_ALICE, QUAI_BOB } from '../support/nodes/quai/node.ts';
import { confirmSend, reviewSend } from '../support/screens/sending.ts';
import { callRpc } from '../support/system/server.ts';
import { until } from '../support/system/until.ts';
import vectors from '../vectors/quai.json' with { type: 'json' };
import { describeNode, type Person } from './support/jobs.ts';
import { freePort, type Program } from './support/program.ts';
import { numberOf, seal } from './support/quai-miner.ts';

const BLOCK_MS = 1500;
/** The zone's port is this far above the one that the node is told. */
const ZONE_PORT_OFFSET = 199;
const name = 'pelagus';
const { abi, bytecode } = compileToken();
const calls = new quais.Interface(abi);
const miner = { isPaused: false, isStopped: false };

/** Nothing while the node starts, or still offers the header of the last block. */
async function nextHeader(rpc) {
  const header = await rpc('quai_getPendingHeader').catch(() => undefined);
  return header && numberOf(header) > BigInt(await rpc('quai_blockNumber')) ? header : undefined;
}

async function mine(rpc) {
  while (!miner.isStopped) {
    const header = await nextHeader(rpc).catch(() => undefined);
    // A header may be out of date by the time that it is sealed.
    if (header && !miner.isPaused)
      await rpc('quai_receiveMinedHeader', seal(header)).catch(() => {});
    await sleep(BLOCK_MS);
  }
}

async function startNode(program: Program) {
  // It reads these from the folder that it runs in.
  mkdirSync(join(program.folder, 'params'));
  program.write('VERSION', 'v0.55.0\n');
  program.write('params/forfeiture_addresses.json', []);
  const funds = `{"address":"${QUAI_ALICE}","balanceSchedule":{"0":${10n ** 24n}}}`;
  program.write('params/genesis_alloc.json', `[${funds}]`);

  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const rpc = (method: string, ...params: unknown[]) => callRpc(url, method, params);
  // By default it listens everywhere, asks the router for a port and looks for public peers.
  const flags = `start --node.environment=local --node.consensus-engine=blake3 --node.solo
    --node.ipaddr=127.0.0.1 --node.port=${await freePort()} --node.portmap=false
    --node.telemetry=false --node.cache=64 --rpc.ws=false
    --rpc.http-addr=127.0.0.1 --rpc.http-port=${port - ZONE_PORT_OFFSET}`;
  await program.start(flags.split(/\s+/), () => rpc('quai_chainId'));
  mine(rpc);
  await until('two blocks', async () => Number(await rpc('quai_blockNumber')) > 1);
  return { url, rpc };
}

async function startQuai(program: Program) {
  const { url, rpc } = await startNode(program);
  const mined = (hash: string) => until('a receipt', () => rpc('quai_getTransactionReceipt', hash));
  /** Past the wallet, with exactly these fields. */
  async function sendRaw(fields) {
    const raw = await new quais.Wallet(vectors.accounts[0].privateKey).signTransaction({
      ...{ from: QUAI_ALICE, chainId: 9, gasLimit: 3_000_000, ...fields },
      nonce: Number(await rpc('quai_getTransactionCount', QUAI_ALICE, 'latest')),
      gasPrice: BigInt(await rpc('quai_gasPrice')),
    });
    return mined(await rpc('quai_sendRawTransaction', raw));
  }
  const { accessList } = await rpc('quai_createAccessList', { from: QUAI_ALICE, data: bytecode });
  const token = quais.getAddress((await sendRaw({ data: bytecode, accessList })).contractAddress);
  const tokensOf = async (address: string) =>
    BigInt(
      await rpc(
        'quai_call',
        { to: token, data: calls.encodeFunctionData('balanceOf', [address]) },
        'latest',
      ),
    );
  const paying = (amount: bigint) => ({
    ...{ name, method: 'quai_sendTransaction' },
    params: [
      {
        from: QUAI_ALICE,
        to: token,
        data: calls.encodeFunctionData('transfer', [QUAI_BOB, amount]),
      },
    ],
  });
  let addresses = 0;

  return {
    ...{ url, networkId: 'quai:9', coin: { symbol: 'QUAI', decimals: 18 }, account: QUAI_ALICE },
    token: { address: token, symbol: 'TEA', decimals: 6, balanceOf: tokensOf },
    facts: { 'Chain id': '9' },
    newAddress: () => quais.getAddress(`0x0012${quais.id(`address ${addresses++}`).slice(2, 38)}`),
    balanceOf: async (address: string) => BigInt(await rpc('quai_getBalance', address, 'latest')),
    async unspentFee(hash: string) {
      const { gas, gasPrice } = await rpc('quai_getTransactionByHash', hash);
      return (BigInt(gas) - BigInt((await mined(hash)).gasUsed)) * BigInt(gasPrice);
    },
    connect: ({ session, page }) => connect(session, page, name),
    siteCall: async () => ({
      ...paying(5_000_000n),
      changes: ['5 TEA'],
      async check(hash) {
        expect([(await mined(hash)).status, await tokensOf(QUAI_BOB)]).toEqual(['0x1', 5_000_000n]);
      },
    }),
    refusedCall: async () => ({ ...paying(10n ** 20n), cause: 'too few tokens' }),
    async stall({ home }, to: string) {
      await reviewSend(home, { network: 'quai:9', to, amount: '1' });
      miner.isPaused = true;
      await sleep(BLOCK_MS);
      // The node puts the payment into its next header at once, where no replacement would oust it.
      const without = await until('a header', () => nextHeader(rpc));
      await confirmSend(home, 'pending');
      return async () => {
        await rpc('quai_receiveMinedHeader', seal(without));
        await until(
          'its block',
          async () => BigInt(await rpc('quai_blockNumber')) >= numberOf(without),
        );
        miner.isPaused = false;
      };
    },
    ...{ mined, sendRaw },
  };
}

function quaiJobs(person: Person) {
  const provider = {
    request: ({ method, params }) => request(person.page, method, params, name),
  };
  afterAll(() => Object.assign(miner, { isStopped: true }));

  test("a site's 21,000 gas is raised for a new account, and the likely fee is what is paid", async () => {
    const { chain, session, page } = person;
    const payment = { from: QUAI_ALICE, to: chain.newAddress(), value: '0x1', gas: '0x5208' };
    const { result, review } = await askAndApprove(
      session,
      page,
      'quai_sendTransaction',
      [payment],
      name,
    );
    const { status, gasUsed, effectiveGasPrice } = await chain.mined(result);
    const likelyGas =
      quais.parseQuai(review.rows['Network fee'].split(' ')[0]) / BigInt(effectiveGasPrice);
    expect(status).toBe('0x1');
    // The node's own measure may be one too high.
    expect(likelyGas - BigInt(gasUsed)).toBeOneOf([0n, 1n]);
  });

  test('quais reads its nonce, and ethers its block', async () => {
    const { transactionHash, blockNumber } = await person.chain.sendRaw({ to: QUAI_BOB });
    const count = await request(person.page, 'quai_getTransactionCount', [QUAI_ALICE], name);
    const [ours, theirs] = [new quais.BrowserProvider(provider), new BrowserProvider(provider)];
    expect((await ours.getTransaction(transactionHash)).nonce).toBe(count - 1);
    expect((await theirs.getBlock(blockNumber)).transactions).toContain(transactionHash);
    for (const one of [ours, theirs]) one.destroy();
  });

  test('an address must be listed, and a storage slot need not', async () => {
    const { sendRaw, token } = person.chain;
    const statusOf = async (method: string, ...args) =>
      (await sendRaw({ to: token.address, data: calls.encodeFunctionData(method, args) })).status;
    expect([await statusOf('poke', QUAI_BOB), await statusOf('payMinter')]).toEqual(['0x0', '0x1']);
  });
}

describeNode('go-quai', startQuai, { more: quaiJobs });
