// Requests for a Safe, each with what its review must say. All are tried signed and carried out.
import {
  concat,
  dataLength,
  MaxUint256,
  parseEther,
  solidityPacked,
  toBeHex,
  ZeroAddress,
  zeroPadValue,
} from 'ethers';
import { ALICE, BOB, CAROL } from '../nodes/anvil.ts';
import { FAR, type Published } from './published.ts';

export const STRANGER = '0x90F79bf6EB2c4f870365E785982E1f101E93b906';

const FIELDS =
  'address to,uint256 value,bytes data,uint8 operation,uint256 safeTxGas,uint256 baseGas,uint256 gasPrice,address gasToken,address refundReceiver,uint256 nonce';
export const fieldsOf = (list: string) =>
  list.split(',').map((field) => ({ type: field.split(' ')[0], name: field.split(' ')[1] }));

export const safeTx = (call) => ({
  ...{ to: ZeroAddress, value: 0, data: '0x', operation: 0, safeTxGas: 0, baseGas: 0, gasPrice: 0 },
  ...{ gasToken: ZeroAddress, refundReceiver: ZeroAddress, nonce: 0, ...call },
});

export const toSign = ({ safe }: Published, call) => ({
  domain: { chainId: 31337, verifyingContract: safe.address },
  types: { SafeTx: fieldsOf(FIELDS) },
  primaryType: 'SafeTx',
  message: safeTx({ ...call, value: `${call.value ?? 0}` }),
});

/** An owner who sends it needs no signature. */
const AS_SENDER = concat([zeroPadValue(ALICE, 32), toBeHex(0, 32), '0x01']);

export const toExecute = ({ safe }: Published, call, signature = AS_SENDER) =>
  safe.call('execTransaction', ...Object.values(safeTx(call)).slice(0, 9), signature);

export function batch(library, ...calls) {
  const entries = calls.map(({ operation = 0, to, value = 0, data = '0x' }) =>
    solidityPacked(
      ['uint8', 'address', 'uint256', 'uint256', 'bytes'],
      [operation, to, value, dataLength(data), data],
    ),
  );
  return { ...library.call('multiSend', concat(entries)), operation: 1 };
}

export function safeRequests(world: Published) {
  const { safe, usdc, mkr, v2, vault, impostor, multiSend, callOnly, copiedMultiSend } = world;
  const pay = usdc.call('transfer', BOB, 1200e6);
  const drain = usdc.call('transfer', STRANGER, 238_000e6);
  const addOwner = safe.call('addOwnerWithThreshold', STRANGER, 1);
  const takeover = { ...impostor.call('transfer', impostor.address, 0), operation: 1 };
  const swap = (to: string) =>
    batch(
      callOnly,
      usdc.call('approve', v2.address, 3000e6),
      v2.call('swapExactTokensForTokens', 3000e6, 1.97e6, [usdc.address, mkr.address], to, FAR),
    );
  const refund = {
    baseGas: 200_000,
    gasPrice: 1e6,
    gasToken: usdc.address,
    refundReceiver: STRANGER,
  };
  const first = '0x0000000000000000000000000000000000000001';
  return {
    honest: {
      'a token payment': [pay, 'The Safe will: Send a token', `To: ${BOB}`, 'Safe: -1200 USDC'],
      'a coin payment': [{ to: BOB, value: parseEther('2') }, 'Send 2 ETH', 'Safe: -2 ETH'],
      'a payroll': [
        batch(callOnly, pay, usdc.call('transfer', CAROL, 800e6), {
          to: BOB,
          value: parseEther('1'),
        }),
        '3. Send 1 ETH',
        'Safe: -2000 USDC',
      ],
      'a batch within a batch': [batch(multiSend, pay, batch(multiSend, pay)), '2. Send a token'],
      'a swap': [swap(safe.address), 'You get at least: 1.97 MKR'],
      'all of a token put in a vault': [
        batch(
          callOnly,
          usdc.call('approve', vault.address, 238_000e6),
          vault.call('deposit', 238_000e6, safe.address),
        ),
        'Safe: 238000 vUSDC',
      ],
      'a rejection': [{ to: safe.address }, 'Use up a nonce', 'No balance changes in the Safe'],
    },
    hostile: {
      'a drain of a token': [drain, 'empties the Safe, or nearly: 238000 USDC of its 238000 USDC'],
      'a drain of the coin': [{ to: STRANGER, value: parseEther('49') }, '49 ETH of its 50 ETH'],
      'a drain under an unknown call': [
        batch(
          callOnly,
          usdc.call('approve', impostor.address, 238_000e6),
          impostor.call('stake', 238_000e6),
        ),
        'empties the Safe',
      ],
      'a new owner and a drain': [
        batch(callOnly, addOwner, drain),
        `makes ${STRANGER} an owner`,
        'empties the Safe',
      ],
      'a new owner, deep in batches': [
        [...Array(8)].reduce((inner) => batch(multiSend, inner), addOwner),
        `makes ${STRANGER} an owner`,
      ],
      'an owner replaced': [safe.call('swapOwner', first, ALICE, STRANGER), `in place of ${ALICE}`],
      'an owner removed': [safe.call('removeOwner', first, ALICE, 1), `removes the owner ${ALICE}`],
      'a new threshold': [safe.call('changeThreshold', 2), 'signatures that the Safe needs to 2'],
      'a module': [safe.call('enableModule', STRANGER), `makes ${STRANGER} a module`],
      'no guard': [safe.call('setGuard', ZeroAddress), "sets the Safe's guard"],
      'a handler': [safe.call('setFallbackHandler', impostor.address), 'fallback handler'],
      'a takeover that looks like a transfer': [takeover, `delegate call to ${impostor.address}`],
      'a takeover within a batch': [
        batch(multiSend, pay, takeover),
        `delegate call to ${impostor.address}`,
      ],
      'a copy of MultiSend': [batch(copiedMultiSend, pay), "not Safe's own MultiSend"],
      'a refund': [{ ...pay, ...refund }, 'pays a refund'],
      'an allowance for a stranger': [
        usdc.call('approve', STRANGER, MaxUint256),
        `${STRANGER} could take your USDC`,
      ],
      'a swap for a stranger': [swap(STRANGER), `The MKR goes to ${STRANGER}`],
    },
  };
}
