// PlatON-Go with one validator, under mainnet's ids.
import { encodeRlp, parseEther, toBeHex } from 'ethers';
import { expect, test } from 'vitest';
import { ask } from '../support/browser/dapp.ts';
import { ALICE } from '../support/nodes/anvil.ts';
import { reject } from '../support/screens/screens.ts';
import { callRpc } from '../support/system/server.ts';
import { evmChain, FUNDS, keyOf } from './support/evm.ts';
import { evmJobs } from './support/evm-jobs.ts';
import { describeNode } from './support/jobs.ts';
import { freePort } from './support/program.ts';

const VALIDATOR = keyOf(19);
const NODE_ID = VALIDATOR.signingKey.publicKey.slice(4);
/** The public key is what `admin_nodeInfo` gives for the secret one. */
const BLS = {
  secret: '01'.repeat(32),
  public:
    'ca262b5a6297e751ad08d9cb8142052f183169788871f0b2dbf0bf5342f18c3c953865c10b4723ec8d209ce09ba9fb03b4584f808c186b999a2ae6d1210ad0deeef676d3d22f2dde93cab987ac90a88df21673a121d12af4cb621ce54d7afd18',
};
const FORKS = 'eip155 copernicus newton einstein hubble pauli'.split(' ');
const REWARD_POOL = '0x1000000000000000000000000000000000000003';
const GENESIS = {
  config: {
    ...{ chainId: 100, pip7ChainId: 210425, addressHRP: 'lat', emptyBlock: 'on' },
    ...Object.fromEntries(FORKS.map((fork) => [`${fork}Block`, 0])),
    genesisVersion: 0x010500,
    cbft: {
      initialNodes: [{ node: `enode://${NODE_ID}@127.0.0.1:16789`, blsPubKey: BLS.public }],
      ...{ amount: 10, period: 10_000, validatorMode: 'ppos' },
    },
  },
  economicModel: {},
  nonce: `0x03${'76'.repeat(32)}`,
  gasLimit: '0xc042c00',
  alloc: { ...FUNDS, [REWARD_POOL]: { balance: `${parseEther('200000000')}` } },
};
// By default it listens for peers everywhere, and looks for mainnet's, in DNS too.
const CONFIG = {
  Eth: { EthDiscoveryURLs: [], SnapDiscoveryURLs: [] },
  Node: { P2P: { ListenAddr: '', NoDial: true, NoDiscovery: true, BootstrapNodes: [] } },
};

async function startPlaton(program) {
  const common = ['--config', program.write('config.json', CONFIG), '--datadir', 'data'];
  await program.run(...common, 'init', program.write('genesis.json', GENESIS));
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const flags = `--nodekey ${program.write('nodekey', VALIDATOR.privateKey.slice(2))}
    --cbft.blskey ${program.write('blskey', BLS.secret)} --nodiscover --nat none --ipcdisable
    --http --http.addr 127.0.0.1 --http.port ${port} --http.api platon,net,web3 --cache 64`;
  await program.start(
    [...common, ...flags.split(/\s+/)],
    async () => Number(await callRpc(url, 'eth_blockNumber')) > 1,
  );
  return evmChain({ url, chainId: 210425, symbol: 'LAT' });
}

describeNode('PlatON-Go', startPlaton, {
  more(person) {
    evmJobs(person);

    test("a system contract's refusal gives its reason", async () => {
      const items = ['0x03ec', '0x', `0x${NODE_ID}`, toBeHex(parseEther('9'))];
      const to = '0x1000000000000000000000000000000000000002';
      const delegation = { from: ALICE, to, data: encodeRlp(items.map(encodeRlp)) };
      const answer = ask(person.page, 'eth_sendTransaction', [delegation]);
      expect((await reject(person.session)).warnings.join()).toContain('deposit is insufficient');
      expect(await answer).toHaveProperty('error');
    });
  },
});
