// Calls that go on to the node. Only those listed here do: `account.*` and `node_manager.*` would
// drive the node's own keys and services.
import { node } from '../../chains/starcoin/index.ts';
import type { Method, Methods } from '../../pipeline/router/method.ts';

const CONTRACT = [
  'get_code',
  'get_resource',
  'call',
  'call_v2',
  'dry_run',
  'dry_run_raw',
  'resolve_function',
  'resolve_module_function_index',
  'resolve_struct',
  'resolve_module',
];
const STATE = [
  'get',
  'get_state_node_by_node_hash',
  'get_with_proof',
  'get_with_proof_raw',
  'get_with_proof_by_root',
  'get_with_proof_by_root_raw',
  'get_account_state',
  'get_account_state_set',
  'get_state_root',
  'get_code',
  'get_resource',
  'list_resource',
  'list_code',
];

const READS: Record<string, string[]> = {
  chain: [
    'info',
    'get_block_by_hash',
    'get_block_by_number',
    'get_blocks_by_number',
    'get_block_info_by_number',
    'get_transaction',
    'get_transaction_info',
    'get_transaction_infos',
    'get_block_txn_infos',
    'get_txn_info_by_block_and_index',
    'get_events',
    'get_events_by_txn_hash',
    'get_headers',
    'get_transaction_proof',
    'get_transaction_proof_raw',
  ],
  contract: CONTRACT,
  node: ['info'],
  state: STATE,
  txpool: [
    'submit_transaction',
    'submit_hex_transaction',
    'gas_price',
    'pending_txns_of_sender',
    'pending_txn',
    'next_sequence_number',
    'state',
  ],
};

/** The second VM has a state of its own. Its transactions are neither signed nor sent on. */
const SECOND_VM_READS: Record<string, string[]> = {
  chain: [
    'get_block_info_by_number2',
    'get_transaction2',
    'get_transaction_info2',
    'get_transaction_infos2',
    'get_block_txn_infos2',
    'get_block_txn_infos_in_seq',
    'get_txn_info_by_block_and_index2',
    'get_events_by_txn_hash2',
    'get_transaction_proof2',
    'get_transaction_proof2_raw',
    'get_vm_multi_state',
  ],
  contract2: CONTRACT,
  state2: [
    ...STATE,
    'get_table_info',
    'get_with_table_item_proof',
    'get_with_table_item_proof_by_root',
  ],
  txpool: ['next_sequence_number2', 'pending_txn_multi', 'pending_txns_of_sender_multi'],
};

const forward = (method: string): Method => ({
  access: 'anyone',
  answer: (params, { network }) => node.call(network, method, params),
});

export const readMethods: Methods = Object.fromEntries(
  [READS, SECOND_VM_READS]
    .flatMap((reads) => Object.entries(reads))
    .flatMap(([group, names]) => names.map((name) => `${group}.${name}`))
    .map((method) => [method, forward(method)]),
);
