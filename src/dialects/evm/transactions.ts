import { chainIdOf, readAddress, readTransaction } from '../../chains/evm/index.ts';
import { invalid } from '../../model/errors.ts';
import { optional, readObject, readQuantity } from '../../model/fields.ts';
import type { Network } from '../../model/network.ts';
import type { Delivery } from '../../pipeline/approvals/approval.ts';
import type { Method, Methods } from '../../pipeline/router/method.ts';
import { signingAccount } from '../granted.ts';

export interface TransactionRules {
  ignoresNonce?: boolean;
  /** For a name whose sites still send an old id for their network. */
  meantChainId?(chainId: bigint, network: Network): bigint;
}

/** The chain that a request names, if it names one other than the site's. */
export function otherChainId(
  value: unknown,
  network: Network,
  rules: TransactionRules,
): bigint | undefined {
  const given = optional(value, 'chainId', readQuantity);
  if (given === undefined) return undefined;
  return (rules.meantChainId?.(given, network) ?? given) === chainIdOf(network) ? undefined : given;
}

export function transactionMethods(prefix: string, rules: TransactionRules): Methods {
  const method = (delivery: Delivery): Method => ({
    access: 'connected',
    ask([request], view) {
      const fields = readObject(request, 'transaction');
      const account = signingAccount(view, readAddress(fields.from, 'from'));
      const other = otherChainId(fields.chainId, view.network, rules);
      if (other !== undefined) {
        throw invalid(
          'chainId',
          `it is ${other}, but this site is on chain ${chainIdOf(view.network)}`,
        );
      }
      const transaction = readTransaction(
        rules.ignoresNonce ? { ...fields, nonce: undefined } : fields,
      );
      return { kind: 'transact', ...account, transactions: [transaction], delivery };
    },
  });
  return {
    [`${prefix}_sendTransaction`]: method({ to: 'node' }),
    [`${prefix}_signTransaction`]: method({ to: 'asker' }),
  };
}
