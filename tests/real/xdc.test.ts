// XDPoSChain with one masternode, as chain 50.
import { callRpc } from '../support/system/server.ts';
import { evmChain, FUNDS, keyOf } from './support/evm.ts';
import { evmJobs } from './support/evm-jobs.ts';
import { describeNode } from './support/jobs.ts';
import { freePort } from './support/program.ts';

const MASTERNODE = keyOf(19);
const ROUNDS = {
  ...{ maxMasternodes: 108, switchRound: 0, minePeriod: 1 },
  ...{ timeoutSyncThreshold: 3, timeoutPeriod: 10, certificateThreshold: 0.667 },
};
const FORKS = 'homestead eip150 eip155 eip158 byzantium eip1559'.split(' ');
const GENESIS = {
  config: {
    chainId: 50,
    ...Object.fromEntries(FORKS.map((fork) => [`${fork}Block`, 0])),
    XDPoS: {
      ...{ period: 1, epoch: 900, gap: 450, reward: 10, rewardCheckpoint: 900 },
      foudationWalletAddr: MASTERNODE.address,
      v2: { switchBlock: 0, config: ROUNDS, allConfigs: { 0: ROUNDS } },
    },
  },
  extraData: `0x${'00'.repeat(32)}${MASTERNODE.address.slice(2)}${'00'.repeat(65)}`,
  gasLimit: '0x1908b100',
  difficulty: '0x1',
  baseFeePerGas: '0x2e90edd00',
  alloc: FUNDS,
};
// By default it listens for peers everywhere, and calls mainnet's boot nodes.
const CONFIG = '[Node.P2P]\nListenAddr = ""\nNoDial = true\nBootstrapNodes = []\n';

async function startXdc(program) {
  const common = ['--datadir', 'data'];
  const password = ['--password', program.write('password', 'test')];
  await program.run('init', ...common, program.write('genesis.json', GENESIS));
  const key = program.write('key', MASTERNODE.privateKey.slice(2));
  await program.run('account', 'import', ...common, ...password, '--lightkdf', key);
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  // The network id 5151 has every fork on from the start, where 50 would force mainnet's genesis.
  const flags = `--config ${program.write('config.toml', CONFIG)} --networkid 5151
    --nodiscover --nat none --ipcdisable --ws=false --cache 64 --miner-gaslimit 420000000
    --unlock ${MASTERNODE.address} --miner-etherbase ${MASTERNODE.address}
    --http --http-addr 127.0.0.1 --http-port ${port} --http-api eth,net,web3`;
  await program.start(
    [...common, ...password, ...flags.split(/\s+/)],
    async () => Number(await callRpc(url, 'eth_blockNumber')) > 3,
  );
  return evmChain({ url, chainId: 50, symbol: 'XDC' });
}

describeNode('XDPoSChain', startXdc, { more: evmJobs });
