// A stand-in for the MultiversX API. It decodes, verifies, hashes and prices with the official SDK.
import { text } from 'node:stream/consumers';
import * as sdk from '@multiversx/sdk-core';
import { listen } from '../../system/server.ts';

const PHRASE = 'test test test test test test test test test test test junk';
const RULES = { minGasLimit: 50_000n, gasPerDataByte: 1_500n, gasPriceModifier: 0.01 };
export const computer = new sdk.TransactionComputer();

function accountAt(index: number) {
  const secretKey = sdk.Mnemonic.fromString(PHRASE).deriveKey(index);
  const address = secretKey.generatePublicKey().toAddress().toBech32();
  return { secretKey, key: new Uint8Array(secretKey.valueOf()), address };
}
export const [ALICE, BOB, CAROL] = [0, 1, 2].map(accountAt);
export const CONTRACT = new sdk.Address(Buffer.alloc(32, 5).fill(0, 0, 8)).toBech32();
export const [GOLD, ART] = ['GOLD-1a2b3c', 'ART-4d5e6f'];
export const EGLD = 10n ** 18n;

const verifies = (address: string, bytes: Uint8Array, signature: string) =>
  sdk.UserVerifier.fromAddress(sdk.Address.newFromBech32(address)).verify(
    bytes,
    Buffer.from(signature, 'hex'),
  );

export const verifiesTransaction = (plain, signature: string) =>
  verifies(
    plain.sender,
    computer.computeBytesForVerifying(sdk.Transaction.newFromPlainObject(plain)),
    signature,
  );

export const verifiesMessage = (address: string, message: string, signature: string) =>
  verifies(
    address,
    new sdk.MessageComputer().computeBytesForVerifying(
      new sdk.Message({ data: Buffer.from(message) }),
    ),
    signature,
  );

/** The SDK's own transfer from Alice. A token is `[identifier, nonce, amount]`. */
export async function sdkTransfer(to: string, tokens, { chainID = '1', nativeAmount = 0n } = {}) {
  const factory = new sdk.TransferTransactionsFactory({
    config: new sdk.TransactionsFactoryConfig({ chainID }),
  });
  const transaction = await factory.createTransactionForTransfer(
    sdk.Address.newFromBech32(ALICE.address),
    {
      receiver: sdk.Address.newFromBech32(to),
      nativeAmount,
      tokenTransfers: tokens.map(
        ([identifier, nonce, amount]) =>
          new sdk.TokenTransfer({ token: new sdk.Token({ identifier, nonce }), amount }),
      ),
    },
  );
  return JSON.parse(JSON.stringify(transaction.toPlainObject()));
}

export const nativeToken = (origin: string, seconds = 86_400) =>
  `${Buffer.from(origin).toString('base64url')}.${'ab'.repeat(32)}.${seconds}.e30`;

export const shardOf = (address: string) =>
  new sdk.AddressComputer().getShardOfAddress(sdk.Address.newFromBech32(address));

const refuse = (status: number, message: string) => ({ status, message });

/** What a transaction moves: the coin, or one token. */
function paymentOf({ data, receiver, value }) {
  const serializer = new sdk.ArgSerializer();
  const [name, token, ...args] = serializer.stringToBuffers(
    Buffer.from(data)
      .toString()
      .replace(/^\w+/, (word) => Buffer.from(word).toString('hex')),
  );
  const whole = (bytes) => BigInt(`0x0${bytes.toString('hex')}`);
  if (`${name}` === 'ESDTTransfer')
    return { to: receiver.toBech32(), asset: `${token}`, amount: whole(args[0]) };
  if (`${name}` !== 'ESDTNFTTransfer')
    return { to: receiver.toBech32(), asset: 'EGLD', amount: value };
  const asset = `${token}-${args[0].toString('hex')}`;
  return { to: new sdk.Address(args[2]).toBech32(), asset, amount: whole(args[1]) };
}

export async function startMultiversxNode(chainId = '1') {
  const node = {
    accounts: {
      [ALICE.address]: { nonce: 7n, EGLD: 10n * EGLD, [GOLD]: 250_000_000n, [`${ART}-0a`]: 3n },
    },
    /** By hash, as the API gives them. */
    transactions: new Map(),
    pool: new Map(),
    transfers: [],
    guarded: new Set(),
    frozen: new Set(),
    /** Transactions wait in the pool until `runPool()`. */
    isPaused: false,
    /** What crosses shards stays on its way until `arrive()`. */
    holdsArrivals: false,
    /** Its gateway fails for the paths that match, which the API tells in several ways. */
    failing: /$^/,
    /** It is a gateway alone, with no API in front. */
    isGateway: false,
    now: 1_800_000_000,
    paths: [],
    runPool,
    arrive() {
      for (const finish of onTheWay.splice(0)) finish();
    },
  };
  const onTheWay = [];
  function account(address: string) {
    node.accounts[address] ??= { nonce: 0n, EGLD: 0n };
    return node.accounts[address];
  }
  function failureOf(transaction) {
    const { to, asset, amount } = paymentOf(transaction);
    if (node.frozen.has(asset)) return 'esdt token is paused';
    if (to === CONTRACT) return 'sending value to non payable contract';
    return (account(transaction.sender.toBech32())[asset] ?? 0n) < amount
      ? 'insufficient funds'
      : undefined;
  }

  function run(txHash: string, transaction) {
    const sender = transaction.sender.toBech32();
    const fee = computer.computeTransactionFee(transaction, RULES);
    const { to, asset, amount } = paymentOf(transaction);
    account(sender).nonce++;
    account(sender).EGLD -= fee;
    const message = failureOf(transaction);
    const row = {
      ...transaction.toPlainObject(),
      txHash,
      fee: `${fee}`,
      round: 9,
      timestamp: node.now,
    };
    if (message) row.operations = [{ type: 'error', action: 'signalError', message }];
    else account(sender)[asset] -= amount;
    if (asset !== 'EGLD') {
      const name = asset.startsWith(ART)
        ? { collection: ART, identifier: asset }
        : { token: asset };
      row.action = { arguments: { receiver: to, transfers: [{ ...name, value: `${amount}` }] } };
    }
    onTheWay.push(() => {
      if (!message) account(to)[asset] = (account(to)[asset] ?? 0n) + amount;
      Object.assign(row, { status: message ? 'fail' : 'success', pendingResults: undefined });
    });
    Object.assign(row, { status: 'pending', pendingResults: true });
    if (message || !node.holdsArrivals || shardOf(to) === shardOf(sender)) onTheWay.pop()();
    node.transactions.set(txHash, row);
    node.transfers.unshift(row);
  }

  function runPool() {
    const order = [...node.pool].sort(([, a], [, b]) =>
      Number(a.nonce - b.nonce || b.gasPrice - a.gasPrice),
    );
    for (const [hash, transaction] of order) {
      const sender = transaction.sender.toBech32();
      // The pool admits one that lacks its guardian's signature, and no block ever takes it.
      if (node.guarded.has(sender)) continue;
      if (transaction.nonce === account(sender).nonce) run(hash, transaction);
      node.pool.delete(hash);
    }
  }

  async function accept(plain) {
    const transaction = sdk.Transaction.newFromPlainObject(plain);
    const { nonce, EGLD: balance } = account(plain.sender);
    const problems = {
      'invalid chain ID': plain.chainID !== chainId,
      'invalid signature': !(await verifiesTransaction(plain, plain.signature)),
      'lowerNonceInTx: true': transaction.nonce < nonce,
      'insufficient gas price': transaction.gasPrice < 10n ** 9n,
      'insufficient funds':
        transaction.value + computer.computeTransactionFee(transaction, RULES) > balance,
    };
    const problem = Object.keys(problems).find((name) => problems[name]);
    if (problem) throw refuse(400, `transaction generation failed: ${problem}`);
    const txHash = computer.computeTransactionHash(transaction);
    node.pool.set(txHash, transaction);
    if (!node.isPaused) runPool();
    return { txHash };
  }

  const holdings = (address: string, query) =>
    (query.get('identifiers') ?? '')
      .split(',')
      .filter((identifier) => node.accounts[address]?.[identifier])
      .slice(0, query.get('size') ?? 25)
      .map((identifier) => ({ identifier, balance: `${account(address)[identifier]}` }));

  const ROUTES = {
    'GET /network/config': () => ({
      data: {
        config: {
          erd_chain_id: chainId,
          erd_min_gas_limit: 50_000,
          erd_gas_per_data_byte: 1_500,
          erd_min_gas_price: 1_000_000_000,
        },
      },
    }),
    'GET /constants': () => ({ chainId }),
    'GET /blocks': () => [{ timestamp: node.now, round: 9 }],
    'GET /accounts/*': (address) => ({
      balance: `${account(address).EGLD}`,
      nonce: Number(account(address).nonce),
    }),
    'GET /accounts/*/tokens': holdings,
    'GET /accounts/*/nfts': holdings,
    'GET /accounts/*/transactions': (_address, query) =>
      node.transfers
        .filter(({ sender }) => sender === query.get('sender'))
        .slice(0, query.get('size') ?? 25),
    'GET /accounts/*/transfers': (address, query) =>
      node.transfers
        .filter(({ receiver, action }) => [receiver, action?.arguments.receiver].includes(address))
        .filter(
          ({ timestamp }) => timestamp >= query.get('after') && timestamp <= query.get('before'),
        )
        .slice(0, query.get('size') ?? 25),
    'GET /address/*/esdt'(address) {
      if (!node.accounts[address])
        throw refuse(400, 'get esdt tokens error: account was not found');
      const { nonce: _nonce, EGLD: _coin, ...held } = account(address);
      const esdts = Object.entries(held).map(([name, balance]) => [
        name,
        { balance: `${balance}` },
      ]);
      return { data: { esdts: Object.fromEntries(esdts) } };
    },
    'GET /address/*/guardian-data': (address) => ({
      data: { guardianData: { guarded: node.guarded.has(address) } },
    }),
    'GET /tokens/*': (identifier) =>
      ({
        [GOLD]: { identifier, type: 'FungibleESDT', ticker: 'GOLD', decimals: 6 },
        'USDC-000bad': { identifier, type: 'FungibleESDT', ticker: identifier, decimals: 6 },
      })[identifier],
    'GET /collections/*': (name) =>
      name === ART ? { type: 'SemiFungibleESDT', ticker: ART } : undefined,
    'GET /transactions/*': (hash) =>
      node.pool.has(hash) ? { status: 'pending' } : node.transactions.get(hash),
    'POST /transactions': (_name, _query, plain) => accept(plain),
    'POST /transaction/*': (_name, _query, plain) => {
      const failReason = failureOf(sdk.Transaction.newFromPlainObject(plain));
      return {
        data: { result: { senderShard: { status: failReason ? 'fail' : 'success', failReason } } },
      };
    },
  };

  const server = await listen(async (request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://node');
    node.paths.push(pathname);
    const [, kind, name, part] = pathname.split('/');
    const route =
      ROUTES[`${request.method} ${pathname}`] ??
      ROUTES[`${request.method} /${kind}/*${part ? `/${part}` : ''}`];
    if (node.isGateway && !['network', 'address', 'transaction'].includes(kind))
      return response.writeHead(404).end('404 page not found');
    try {
      if (node.failing.test(pathname)) {
        if (part === 'tokens') return response.end('[]');
        throw refuse(400, 'sending request error: invalid response from the observer');
      }
      const reply = await route?.(name, searchParams, JSON.parse((await text(request)) || 'null'));
      if (!reply) throw refuse(404, 'Not found');
      response.end(JSON.stringify(reply));
    } catch (thrown) {
      const { status = 500, message } = thrown;
      response.writeHead(status).end(JSON.stringify({ statusCode: status, message }));
    }
  });
  return Object.assign(node, server);
}
