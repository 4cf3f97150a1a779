import { neo } from '../../../src/chains/neo/family.ts';
import { startNeoNode } from '../nodes/neo/node.ts';
import { ALICE, BOB, CAROL, GAS, ONE_GAS, sdkScript, transferCall } from '../nodes/neo/sdk.ts';
import { overLink, type Payment } from './forms.ts';

export const networkId = 'neo3:mainnet';
export const [from, to, other] = [ALICE, BOB, CAROL].map(({ address }) => address);
export const coin = ONE_GAS;
export const ruinousFee = { priority: 2n * coin };

export async function start() {
  const node = await startNeoNode();
  node.fund(GAS, ALICE, 10n * coin);
  function failTrials() {
    const fault = { state: 'FAULT', exception: 'Paused.', gasconsumed: '1000', stack: [] };
    node.overrides.invokescript = () => fault;
    return { to, reason: 'Paused' };
  }
  return { url: node.url, close: node.close, failTrials };
}

const calls = (...payments: Payment[]) => ({
  invocations: payments.map(({ to, amount }) => transferCall(GAS, from, to, amount)),
  signers: [{ scopes: 1 }],
  extraNetworkFee: payments.some(({ isRuinous }) => isRuinous) ? Number(ruinousFee.priority) : 0,
});
const twoCalls = (payment: Payment) => calls({ to: other, amount: 1n }, payment);

function built({ extraNetworkFee, ...request }) {
  const fees = { systemFee: '3000000', networkFee: `${2_000_000 + extraNetworkFee}` };
  const script = sdkScript(request.invocations);
  return { ...request, ...fees, script, nonce: 1, validUntilBlock: 1100 };
}

export const forms = {
  invokeFunction: (payment) => overLink(neo, 'invokeFunction', calls(payment), from),
  'a multi-call': (payment) => overLink(neo, 'invokeFunction', twoCalls(payment), from),
  'a multi-call that is only signed': (payment) =>
    overLink(neo, 'signTransaction', twoCalls(payment), from),
  'a built multi-call that is only signed': (payment) =>
    overLink(neo, 'signTransaction', built(twoCalls(payment)), from),
};

// A transaction has no place that another could take.
export const lacks = { replacement: ['the send form', ...Object.keys(forms)] };
