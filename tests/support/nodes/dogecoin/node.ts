// A stand-in indexer. It serves one ledger as Blockbook at `blockbookUrl` and as BlockCypher at
// `blockcypherUrl`, following their documentation.
import { text } from 'node:stream/consumers';
import { HANG_UP, listen } from '../../system/server.ts';
import { createLedger, Refusal } from './ledger.ts';
import { addressOf, MAIN } from './sdk.ts';

export const failure = (status: number, error: string, headers = {}) => ({
  status,
  error,
  headers,
});
const sum = (entries, field: string) => entries.reduce((all, entry) => all + entry[field], 0);

function totalsOf(ledger, address: string) {
  const history = ledger.historyOf(address);
  const mined = history.filter(({ block }) => block);
  const balance = sum(mined, 'gained') - sum(mined, 'spent');
  const unconfirmed = ledger.balanceOf(address) - balance;
  return { history, balance, unconfirmed, sent: sum(mined, 'spent') };
}

function blockbookRoutes(ledger, network, node) {
  const end = (output) => {
    const address = output && addressOf(output.script, network);
    return { ...(address && { addresses: [address] }), value: `${output?.value ?? 0}` };
  };
  const describe = ({ txid, transaction, block }, withSpenders?) => ({
    txid,
    vin: transaction.ins.map((input) => end(ledger.outputAt(input))),
    vout: transaction.outs.map((output, n) => ({
      ...{ n, ...end(output) },
      ...(ledger.spenderOf(txid, n)?.block && {
        spent: true,
        ...(withSpenders === 'true' && { spentTxId: ledger.spenderOf(txid, n).txid }),
      }),
    })),
    blockHeight: block ?? -1,
    blockHash: block && ledger.hashOf(block),
    confirmations: ledger.confirmationsOf({ block }),
    blockTime: ledger.timeOf(block ?? ledger.height),
  });
  return {
    '': () => '<!doctype html><title>Dogecoin Explorer</title>',
    '/api'() {
      throw failure(301, 'Moved Permanently', { location: 'api/' });
    },
    '/api/': () => ({ blockbook: { coin: 'Dogecoin', bestHeight: ledger.height } }),
    '/api/v2/block-index/0': () => ({ blockHash: network.genesis }),
    '/api/v2/block-index/(\\d+)'(block) {
      if (block > ledger.height) throw failure(400, 'Block not found');
      return { blockHash: ledger.hashOf(block) };
    },
    '/api/v2/block/(\\d+)': (block) => ({ time: ledger.timeOf(Number(block)) }),
    '/api/v2/address/(\\w+)'(address, query) {
      const { history, balance, unconfirmed, sent } = totalsOf(ledger, address);
      const basic = {
        balance: `${balance}`,
        unconfirmedBalance: `${unconfirmed}`,
        totalSent: `${sent}`,
      };
      if (query.details === 'basic') return { ...basic, unconfirmedBalance: undefined };
      if (query.details === 'txids') return basic;
      const listed = history.filter(({ block }) => block >= +query.from && block <= +query.to);
      const [page, size] = [Number(query.page), node.pageSize];
      const transactions = listed.slice((page - 1) * size, page * size).map(describe);
      const totalPages = listed.length < page * size ? page : -1;
      return {
        ...basic,
        page,
        totalPages,
        itemsOnPage: size,
        ...(transactions[0] && { transactions }),
      };
    },
    '/api/v2/utxo/(\\w+)': (address) =>
      ledger.historyOf(address).flatMap(({ txid, transaction, block }) =>
        transaction.outs.flatMap((output, vout) =>
          ledger.owns(address, output) && !ledger.spenderOf(txid, vout)
            ? [
                {
                  txid,
                  vout,
                  value: `${output.value}`,
                  confirmations: ledger.confirmationsOf({ block }),
                },
              ]
            : [],
        ),
      ),
    '/api/v2/tx/(\\w+)'(txid, { spending }) {
      const entry = ledger.entries.get(txid);
      if (!entry) throw failure(400, `Transaction '${txid}' not found`);
      return { ...describe(entry, spending), hex: entry.transaction.toHex() };
    },
    '/api/v2/sendtx/': (_none, _query, body) => ({ result: ledger.accept(body) }),
  };
}

function blockcypherRoutes(ledger, node) {
  const time = (block: number) => new Date(ledger.timeOf(block) * 1000).toISOString();
  function referencesOf(address: string, { txid, transaction, block }) {
    const shared = {
      ...{ tx_hash: txid, block_height: block ?? -1, confirmed: block && time(block) },
      confirmations: ledger.confirmationsOf({ block }),
    };
    const spends = transaction.ins.map((input, at) => [ledger.outputAt(input), at, -1]);
    const gains = transaction.outs.map((output, at) => [output, -1, at]);
    return [...spends, ...gains]
      .filter(([output]) => ledger.owns(address, output))
      .map(([{ value }, tx_input_n, tx_output_n]) => ({
        ...{ ...shared, tx_input_n, tx_output_n, value },
        ...(tx_input_n < 0 && { spent: Boolean(ledger.spenderOf(txid, tx_output_n)) }),
      }));
  }
  return {
    '': () => ({ name: 'DOGE.main', height: ledger.height }),
    '/blocks/(\\d+)'(block) {
      if (block > ledger.height) throw failure(404, `Block ${block} not found.`);
      return { hash: ledger.hashOf(block), time: time(Number(block)) };
    },
    '/addrs/(\\w+)/balance'(address) {
      const { balance, unconfirmed, sent } = totalsOf(ledger, address);
      return { balance, final_balance: balance + unconfirmed, total_sent: sent };
    },
    '/addrs/(\\w+)'(address, { unspentOnly, before = Infinity, after = -1, limit = 50 }) {
      const all = ledger
        .historyOf(address)
        .flatMap((entry) => referencesOf(address, entry))
        .filter(({ spent }) => !unspentOnly || spent === false);
      const mined = all.filter(({ block_height: at }) => at > 0 && at < +before && at > +after);
      const lowest = mined[Math.min(+limit, node.pageSize) - 1]?.block_height ?? 0;
      const txrefs = mined.filter(({ block_height }) => block_height >= lowest);
      return {
        ...(txrefs[0] && { txrefs }),
        ...(txrefs.length < mined.length && { hasMore: true }),
        unconfirmed_txrefs: all.filter(({ block_height }) => block_height < 0),
      };
    },
    '/txs/push': (_none, _query, body) => ({ tx: { hash: ledger.accept(JSON.parse(body).tx) } }),
    '/txs/(\\w+)'(hash, { includeHex, outstart = 0, limit = 20 }) {
      const { transaction, block } = ledger.entries.get(hash) ?? {};
      if (!transaction) throw failure(404, `Transaction ${hash} not found.`);
      const outputs = transaction.outs
        .map(({ value }, at) => ({ value, spent_by: ledger.spenderOf(hash, at)?.txid }))
        .slice(+outstart, +outstart + +limit);
      const place = { block_height: block ?? -1, block_hash: block && ledger.hashOf(block) };
      return { hash, ...place, outputs, hex: includeHex && transaction.toHex() };
    },
  };
}

let started = 0;

export async function startDogecoinNode(network = MAIN) {
  const ledger = createLedger(network);
  const node = {
    ledger,
    pageSize: 1000,
    /** When BlockCypher was asked. It answers 100 in an hour. */
    times: [],
    /** Paths with their queries, after the base. */
    calls: [],
    /** May give an answer of its own, or throw a `failure` or `HANG_UP`. A string goes as it is. */
    intercept: (_path: string, pass: () => unknown) => pass(),
  };
  const apis = {
    blockbook: blockbookRoutes(ledger, network, node),
    blockcypher: blockcypherRoutes(ledger, node),
  };
  const server = await listen(async (request, response) => {
    const { pathname, search, searchParams } = new URL(request.url, 'http://127.0.0.1');
    const [, api, path] = /^\/(\w+)-\d+(.*)$/.exec(pathname);
    const body = await text(request);
    node.calls.push(path + search);
    function pass() {
      const isCounted = api === 'blockcypher' && !searchParams.has('token');
      if (isCounted && node.times.push(Date.now()) && node.times.at(-101) > Date.now() - 3_600_000)
        throw failure(429, 'Limits reached.');
      for (const [pattern, answer] of Object.entries(apis[api])) {
        const match = new RegExp(`^${pattern}$`).exec(path);
        if (match) return answer(match[1], Object.fromEntries(searchParams), body);
      }
      throw failure(404, 'Endpoint not found.');
    }
    try {
      const reply = await node.intercept(path, pass);
      response.end(typeof reply === 'string' ? reply : JSON.stringify(reply));
    } catch (thrown) {
      const { status, error, headers } =
        thrown instanceof Refusal ? failure(400, thrown.message) : thrown;
      if (thrown === HANG_UP) request.socket.destroy();
      else if (status) response.writeHead(status, headers).end(JSON.stringify({ error }));
      else throw thrown;
    }
  });
  // A port may come round again, and the wallet remembers what it learnt about a URL.
  const urlOf = (api: string) => `${server.url}/${api}-${started}`;
  started++;
  return Object.assign(node, {
    blockbookUrl: urlOf('blockbook'),
    blockcypherUrl: urlOf('blockcypher'),
    close: server.close,
  });
}
