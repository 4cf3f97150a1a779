// A private neo-go chain with mainnet's magic. Carol is its one validator, and its committee.
import { text } from 'node:stream/consumers';
import * as sdk from '../../support/nodes/neo/sdk.ts';
import { callRpc, listen } from '../../support/system/server.ts';
import { until } from '../../support/system/until.ts';
import { freePort, type Program } from './program.ts';

const { ALICE, CAROL, GAS, MAINNET, NEO, ONE_GAS, transferCall, tx, u, wallet } = sdk;
/** Half a minute, so that a test can wait for an expiry. */
const LIFETIME = { TimePerBlock: '500ms', MaxValidUntilBlockIncrement: 60 };
const CHEAP_SCRYPT = { n: 2, r: 1, p: 1 };
/** It holds all that the first block makes. */
const committee = wallet.Account.createMultiSig(1, [CAROL.publicKey]);

async function configure(program: Program, port: number) {
  const key = await wallet.encrypt(CAROL.sdk.privateKey, 'test', CHEAP_SCRYPT);
  const accounts = [{ address: CAROL.address, key, contract: CAROL.sdk.contract }];
  const Path = program.write('wallet.json', { version: '1.0', accounts, scrypt: CHEAP_SCRYPT });
  // JSON is YAML.
  return program.write('node.yml', {
    ProtocolConfiguration: {
      ...{ Magic: MAINNET, ...LIFETIME, Genesis: LIFETIME, VerifyTransactions: true },
      ...{ StandbyCommittee: [CAROL.publicKey], ValidatorsCount: 1 },
    },
    ApplicationConfiguration: {
      DBConfiguration: { Type: 'inmemory' },
      // With no address it would listen everywhere.
      P2P: { Addresses: ['127.0.0.1:0'], MinPeers: 0 },
      Relay: true,
      Consensus: { Enabled: true, UnlockWallet: { Path, Password: 'test' } },
      RPC: { Enabled: true, Addresses: [`127.0.0.1:${port}`], MaxGasInvoke: 15 },
    },
  });
}

/** Passes requests on. It notes each broadcast and each block that is asked for, and can lose broadcasts. */
async function startFront(url: string) {
  const front = { broadcasts: [], blocksAsked: [], losesBroadcasts: false };
  const server = await listen(async (request, response) => {
    const body = await text(request);
    for (const { method, params } of [JSON.parse(body)].flat()) {
      if (method === 'getblock') front.blocksAsked.push(params[0]);
      if (method !== 'sendrawtransaction') continue;
      front.broadcasts.push(params[0]);
      if (front.losesBroadcasts) return response.writeHead(504).end();
    }
    const reply = await fetch(url, { method: 'POST', body });
    response.writeHead(reply.status).end(await reply.text());
  });
  return Object.assign(front, server);
}

export async function startNeoGo(program: Program) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  const rpc = (method: string, ...params: unknown[]) => callRpc(url, method, params);
  const isMakingBlocks = async () => (await rpc('getblockcount')) > 1;
  await program.start(['node', '--config-file', await configure(program, port)], isMakingBlocks);

  const logOf = (hash: string) =>
    until('a log', () => rpc('getapplicationlog', hash).catch(() => undefined));
  async function asCommittee(...invocations: object[]) {
    const transaction = new tx.Transaction({
      script: sdk.sdkScript(invocations),
      signers: [{ account: committee.scriptHash, scopes: tx.WitnessScope.Global }],
      validUntilBlock: (await rpc('getblockcount')) + 50,
      ...{ systemFee: `${ONE_GAS}`, networkFee: `${ONE_GAS}` },
    });
    const message = transaction.getMessageForSigning(MAINNET);
    const signature = wallet.sign(message, CAROL.sdk.privateKey);
    transaction.witnesses = [
      new tx.Witness({
        invocationScript: `0c40${signature}`,
        verificationScript: u.base642hex(committee.contract.script),
      }),
    ];
    const { hash } = await rpc('sendrawtransaction', u.hex2base64(transaction.serialize(true)));
    const [{ exception }] = (await logOf(hash)).executions;
    if (exception) throw new Error(exception);
  }
  const give = (token: string, to: string, amount: bigint) =>
    transferCall(token, committee.address, to, amount);
  await asCommittee(give(GAS, ALICE.address, 200n * ONE_GAS), give(NEO, ALICE.address, 1_000_000n));

  const heldOf = (token: string) => async (address: string) => {
    const value = `0x${wallet.getScriptHashFromAddress(address)}`;
    const { stack } = await rpc('invokefunction', token, 'balanceOf', [{ type: 'Hash160', value }]);
    return BigInt(stack[0].value);
  };
  const front = await startFront(url);
  return {
    ...{ networkId: 'neo3:mainnet', url: front.url, account: ALICE.address },
    coin: { symbol: 'GAS', decimals: 8 },
    token: { address: NEO, symbol: 'NEO', decimals: 0, isListed: true, balanceOf: heldOf(NEO) },
    facts: { 'Chain id': 'mainnet' },
    newAddress: () => new wallet.Account().address,
    balanceOf: heldOf(GAS),
    // A Neo transaction pays all that it offers.
    unspentFee: async () => 0n,
    ...{ rpc, logOf, front, asCommittee, committee },
  };
}
