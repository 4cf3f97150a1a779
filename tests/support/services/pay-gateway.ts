// A WalletConnect Pay gateway, after its OpenAPI description. It checks each signature with ethers
// and each transaction on the chain, and settles nothing.
import { text } from 'node:stream/consumers';
import {
  hexlify,
  Interface,
  MaxUint256,
  randomBytes,
  verifyMessage,
  verifyTypedData,
} from 'ethers';
import { ALICE, type Anvil, CAROL } from '../nodes/anvil.ts';
import { HANG_UP, listen } from '../system/server.ts';

export const APP_ID = 'test-app-id';
export const API_KEY = 'wcp_test-key.0123456789';
export const PERMIT2 = '0x000000000022D473030F116dDEE9F6B43aC78BA3';
/** The contract that would use a Permit2 signature. */
export const SETTLER = `0x${'55'.repeat(20)}`;
export const USDC = '0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48';
export const TX_ID = `0x${'7e'.repeat(32)}`;
const DEADLINE = 4_102_444_800;
const ERC20 = new Interface([
  'function approve(address,uint256)',
  'function transfer(address,uint256)',
]);

const members = (list: string) =>
  list.split(', ').map((member) => ({ type: member.split(' ')[0], name: member.split(' ')[1] }));

export const rpcAction = (method: string, params: unknown[], chainId = 1) => ({
  type: 'walletRpc',
  data: { chain_id: `eip155:${chainId}`, method, params },
});

export function typedAction(typed, { signer = ALICE, chainId = 1 } = {}) {
  const whole = {
    ...typed,
    primaryType: Object.keys(typed.types)[0],
    domain: { chainId, ...typed.domain },
  };
  return rpcAction('eth_signTypedData_v4', [signer, JSON.stringify(whole)], chainId);
}

/** EIP-3009. */
export const authorization = (
  value: bigint,
  { token = USDC, from = ALICE, validBefore = DEADLINE, ...where } = {},
) =>
  typedAction(
    {
      domain: { name: 'USD Coin', version: '2', verifyingContract: token },
      types: {
        TransferWithAuthorization: members(
          'address from, address to, uint256 value, uint256 validAfter, uint256 validBefore, bytes32 nonce',
        ),
      },
      message: {
        from,
        to: CAROL,
        value: `${value}`,
        validAfter: 0,
        validBefore,
        nonce: hexlify(randomBytes(32)),
      },
    },
    where,
  );

export const permit2Transfer = (token: string, amount: bigint, verifyingContract = PERMIT2) =>
  typedAction({
    domain: { name: 'Permit2', verifyingContract },
    types: {
      PermitTransferFrom: members(
        'TokenPermissions permitted, address spender, uint256 nonce, uint256 deadline',
      ),
      TokenPermissions: members('address token, uint256 amount'),
    },
    message: {
      permitted: { token, amount: `${amount}` },
      spender: SETTLER,
      nonce: 1,
      deadline: DEADLINE,
    },
  });

export const transaction = (fields: object) =>
  rpcAction('eth_sendTransaction', [{ from: ALICE, ...fields }]);
export const approval = (token: string, spender = PERMIT2) =>
  transaction({ to: token, data: ERC20.encodeFunctionData('approve', [spender, MaxUint256]) });
export const transfer = (token: string, amount: bigint) =>
  transaction({ to: token, data: ERC20.encodeFunctionData('transfer', [CAROL, amount]) });

export const amount = (unit: string, value: bigint, assetSymbol: string, decimals: number) => ({
  unit,
  value: `${value}`,
  display: { assetSymbol, assetName: assetSymbol, decimals },
});
export const dollars = (cents: bigint) => amount('iso4217/USD', cents, 'USD', 2);
export const inToken = (value: bigint, token = USDC, symbol = 'USDC', decimals = 6) =>
  amount(`caip19/eip155:1/erc20:${token}`, value, symbol, decimals);

async function isValid({ method, params }, result: string, anvil: Anvil) {
  if (method === 'personal_sign') return verifyMessage(params[0], result) === params[1];
  if (method === 'eth_signTypedData_v4') {
    const { domain, types, message } = JSON.parse(params[1]);
    return verifyTypedData(domain, types, message, result) === params[0];
  }
  const sent = await anvil.rpc('eth_getTransactionByHash', result);
  const receipt = await anvil.rpc('eth_getTransactionReceipt', result);
  const { from, to, data = '0x', value = '0x0' } = params[0];
  const asked = [from, to, data, value, '0x1'].join().toLowerCase();
  return [sent?.from, sent?.to, sent?.input, sent?.value, receipt?.status].join() === asked;
}

/** The hosted form. */
const FORM = `<!doctype html><title>Details</title><script>
  const answer = (message) => opener.postMessage(JSON.stringify(message), '*');
</script>
<button data-testid="complete" onclick="answer({ type: 'IC_COMPLETE', success: true })">Send</button>
<button data-testid="fail" onclick="answer({ type: 'IC_ERROR', error: 'Too young' })">Fail</button>`;

export async function startGateway(anvil: Anvil) {
  const payments = new Map();
  const calls = [];
  const reportOf = ({ status, price }) => {
    const isFinal = !['requires_action', 'processing'].includes(status);
    const info = status === 'succeeded' ? { txId: TX_ID, optionAmount: price } : null;
    return { status, isFinal, pollInMs: isFinal ? null : 10, info };
  };

  const routes = {
    options: ({ status, price, merchant, options, expiresAt = DEADLINE }) => ({
      info: { status, amount: price, expiresAt, merchant: { name: merchant } },
      options: options.map(({ isBuilt, actions, ...option }) => ({
        ...option,
        actions: isBuilt ? [{ type: 'build', data: { data: `for ${option.id}` } }] : actions,
      })),
    }),
    fetch({ options }, { optionId, data }) {
      if (data !== `for ${optionId}`) throw 400;
      return { actions: options.find(({ id }) => id === optionId).actions };
    },
    async confirm(payment, { optionId, results }) {
      if (payment.status !== 'requires_action') throw 409;
      const { actions, expiresAt } = payment.options.find(({ id }) => id === optionId) ?? {};
      if (!actions || expiresAt * 1000 <= Date.now()) throw { status: 400, code: 'quote_expired' };
      if (results.length !== actions.length) throw 400;
      for (const [at, { type, data }] of results.entries())
        if (type !== 'walletRpc' || !(await isValid(actions[at].data, data[0], anvil))) throw 422;
      payment.accepted.push(results);
      payment.status = 'processing';
      return reportOf(payment);
    },
    status(payment) {
      if (payment.status === 'processing') payment.status = payment.ending;
      return reportOf(payment);
    },
  };

  let formsServed = 0;
  const server = await listen(async (request, response) => {
    if (request.url === '/form') {
      formsServed++;
      return response.setHeader('content-type', 'text/html').end(FORM);
    }
    const [, id, route] = /^\/v1\/gateway\/payment\/([^/]+)\/(\w+)/.exec(request.url) ?? [];
    if (!route) return response.writeHead(404).end();
    const body = JSON.parse((await text(request)) || 'null');
    const { headers } = request;
    calls.push({ id, route, body, headers });
    const payment = payments.get(id);
    try {
      if (headers['api-key'] && (headers['app-id'] || headers['client-id']))
        throw { status: 400, code: 'conflicting_auth_headers' };
      const isKnown = headers['app-id'] === APP_ID && headers['client-id'];
      if (!isKnown && headers['api-key'] !== API_KEY) throw 401;
      if (!payment) throw 404;
      if (request.method !== (route === 'status' ? 'GET' : 'POST')) throw 405;
      const pass = () => routes[route](payment, body);
      const reply = await (payment.intercept[route]?.(pass) ?? pass());
      response.end(typeof reply === 'string' ? reply : JSON.stringify(reply));
    } catch (thrown) {
      if (thrown === HANG_UP) return request.socket.destroy();
      if (thrown instanceof Error) throw thrown;
      const { status = thrown, code = 'invalid_state' } = thrown;
      response.writeHead(status).end(JSON.stringify({ code, message: 'As the test says' }));
    }
  });

  /** 12.50 USD in USDC, unless the test says otherwise. `intercept` has a handler by route. */
  function create({ option, options = [option], ...terms } = {}) {
    const id = `pay_${payments.size + 1}`;
    const payment = {
      ...{ id, link: `https://pay.walletconnect.com/?pid=${id}`, merchant: 'Corner shop' },
      ...{ price: dollars(1250n), status: 'requires_action', ending: 'succeeded' },
      ...{ intercept: {}, accepted: [], ...terms },
      calls: (route?: string) =>
        calls.filter((call) => call.id === id && call.route === (route ?? call.route)),
      options: options.map((given, at) => ({
        ...{ id: `opt_${at}`, account: `eip155:1:${ALICE}`, etaS: 5, amount: inToken(12_500_000n) },
        ...{ actions: [authorization(12_500_000n)], ...given },
      })),
    };
    payments.set(id, payment);
    return payment;
  }
  return { ...server, create, formsServed: () => formsServed };
}
