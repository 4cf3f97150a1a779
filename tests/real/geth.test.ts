// go-ethereum's development chain, behind the built-in Local node.
import { toQuantity, ZeroAddress } from 'ethers';
import { callRpc } from '../support/system/server.ts';
import { until } from '../support/system/until.ts';
import { evmChain, FUNDS } from './support/evm.ts';
import { evmJobs } from './support/evm-jobs.ts';
import { describeNode } from './support/jobs.ts';
import { freePort } from './support/program.ts';

async function startGeth(program, forks = {}) {
  const { config, alloc, ...rest } = JSON.parse(await program.run('--dev', 'dumpgenesis'));
  const genesis = { ...rest, config: { ...config, ...forks }, alloc: { ...alloc, ...FUNDS } };
  await program.run('--datadir', 'data', 'init', program.write('genesis.json', genesis));
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const rpc = (method: string, ...params: unknown[]) => callRpc(url, method, params);
  // With `--dev` it has no peers, and no port but this one.
  const flags = `--dev --datadir data --lightkdf --ipcdisable --nodiscover --nat none --cache 64
    --http --http.addr 127.0.0.1 --http.port ${port} --http.api eth,net,web3,dev`;
  await program.start(flags.split(/\s+/), () => rpc('eth_chainId'));

  const head = async () => Number(await rpc('eth_blockNumber'));
  /** It makes a block for each transaction or withdrawal. */
  async function mine() {
    const number = await head();
    const numbers = { index: toQuantity(number), validatorIndex: '0x0', amount: '0x0' };
    await rpc('dev_addWithdrawal', { ...numbers, address: ZeroAddress });
    await until('a block', async () => (await head()) > number);
  }
  async function makeFinal() {
    while ((await head()) % 32 > 0) await mine();
  }
  // Until it has indexed a block, it answers no question about a transaction.
  await mine();
  await until('the index', async () => (await rpc('eth_syncing')) === false);
  return evmChain({ url, chainId: 1337, symbol: 'ETH', makeFinal });
}

describeNode('geth', startGeth, { more: evmJobs });
describeNode('geth', (program) => startGeth(program, { amsterdamTime: 0 }), {
  title: 'geth with EIP-8037',
  more: evmJobs,
});
