// The state and the VM of the stand-in Starcoin node. It runs no Move: the few functions that it
// knows follow starcoin-framework's Account module, down to the abort codes.
import { min } from '../../../../src/model/amount.ts';
import { CAROL, sdk, serialized, spelt, toBytes, toHex, u128 } from './sdk.ts';

const { bcs, encoding, starcoin_types: types } = sdk;

export const STC = spelt('0x1::STC::STC');
export const GOLD = `${CAROL.address}::Gold::GOLD`;
export const FALSE_STC = `${CAROL.address}::STC::STC`;
export const SHOP = `${CAROL.address}::Shop`;
export const SCALING = { [STC]: 1e9, [GOLD]: 1e6, [FALSE_STC]: 1e9 };
export const CALL_GAS = 100_000n;
/** Paying a new account costs about nine times as much. */
export const NEW_ACCOUNT_GAS = 900_000n;

/** What an account has as its key until it first sends. */
const NO_KEY = `0x${'00'.repeat(32)}`;

export function newAccount(balances: Record<string, bigint> = { [STC]: 0n }) {
  return { sequence: 0n, authKey: NO_KEY, canWithdraw: true, autoAccept: true, balances };
}

export type Accounts = Record<string, ReturnType<typeof newAccount>>;

/** Each resource's BCS, by its type. */
export function resourcesOf(accounts: Accounts, address: string): Record<string, string> {
  const account = accounts[address];
  if (!account) return {};
  const head = serialized((to) => {
    to.serializeBytes(toBytes(account.authKey));
    for (const isHeld of [account.canWithdraw, true]) {
      to.serializeLen(Number(isHeld));
      if (isHeld) encoding.addressToSCS(address).serialize(to);
    }
    for (let handle = 0; handle < 3; handle++) {
      to.serializeU64(0n);
      to.serializeBytes(new Uint8Array(24));
    }
    to.serializeU64(account.sequence);
  });
  const balances = Object.entries(account.balances).map(([token, value]) => [
    spelt(`0x1::Account::Balance<${token}>`),
    toHex(u128(value)),
  ]);
  return {
    [spelt('0x1::Account::Account')]: toHex(head),
    // An account that is older than the setting has none.
    ...(account.autoAccept !== undefined && {
      [spelt('0x1::Account::AutoAcceptToken')]: account.autoAccept ? '0x01' : '0x00',
    }),
    ...Object.fromEntries(balances),
  };
}

function abort(module: string, reason: number, category: number): never {
  const [address, name] = spelt(module).split('::');
  const abort_code = `${(reason << 8) | category}`;
  throw { status: { MoveAbort: { location: { Module: { address, name } }, abort_code } } };
}

function pay(run, token: string, from: string, to: string, amount: bigint) {
  const { accounts } = run;
  if (!accounts[to]) {
    accounts[to] = newAccount();
    run.gas = NEW_ACCOUNT_GAS;
  }
  if ((accounts[from].balances[token] ?? 0n) < amount) abort('0x1::Token', 102, 8);
  if (!(token in accounts[to].balances) && !accounts[to].autoAccept) abort('0x1::Account', 106, 5);
  accounts[from].balances[token] -= amount;
  accounts[to].balances[token] = (accounts[to].balances[token] ?? 0n) + amount;
}

const READERS = {
  Address: (from) => encoding.addressFromSCS(types.AccountAddress.deserialize(from)),
  U128: (from) => from.deserializeU128(),
  Bytes: (from) => toHex(from.deserializeBytes()),
};

/** Each function's parameters after its signer, and what it does. */
export const FUNCTIONS = {
  [spelt('0x1::TransferScripts::peer_to_peer_v2')]: [
    ['Address', 'U128'],
    (run, to, amount) => pay(run, run.token, run.sender, to, amount),
  ],
  [spelt('0x1::EmptyScripts::empty_script')]: [[], () => {}],
  [spelt('0x1::Account::accept_token')]: [
    [],
    (run) => (run.accounts[run.sender].balances[run.token] ??= 0n),
  ],
  // One nanoSTC buys one unit of GOLD.
  [`${SHOP}::buy`]: [
    ['U128', 'Address', 'Bytes'],
    (run, amount, receiver) => {
      if (amount === 0n) abort(SHOP, 3, 7);
      pay(run, STC, run.sender, CAROL.address, amount);
      pay(run, GOLD, CAROL.address, receiver, amount);
    },
  ],
  [`${SHOP}::entrust`]: [[], (run) => (run.accounts[run.sender].canWithdraw = false)],
  [`${SHOP}::rekey`]: [['Bytes'], (run, key) => (run.accounts[run.sender].authKey = key)],
};

function call(run, { module, func, ty_args: [tag], args }) {
  const name = `${encoding.addressFromSCS(module.address)}::${module.name.value}::${func.value}`;
  const [parameters, body] = FUNCTIONS[name] ?? [];
  if (parameters?.length !== args.length) throw { status: 'MiscellaneousError' };
  run.token = tag && sdk.types.formatTypeTag(encoding.typeTagFromSCS(tag));
  body(run, ...args.map((arg, at) => READERS[parameters[at]](new bcs.BcsDeserializer(arg))));
}

/** Why no block could take it, by the prologue's rules and the main network's bounds. */
export function discardOf(accounts: Accounts, { raw, publicKey }, { chainId, now }) {
  const sender = encoding.addressFromSCS(raw.sender);
  const account = accounts[sender];
  const { max_gas_amount: gas, gas_unit_price: price, expiration_timestamp_secs: expiry } = raw;
  if (gas > 40_000_000n) return 'MAX_GAS_UNITS_EXCEEDS_MAX_GAS_UNITS_BOUND';
  if (gas < 600n) return 'MAX_GAS_UNITS_BELOW_MIN_TRANSACTION_GAS_UNITS';
  if (price < 1n) return 'GAS_UNIT_PRICE_BELOW_MIN_BOUND';
  if (price > 10_000n) return 'GAS_UNIT_PRICE_ABOVE_MAX_BOUND';
  if (raw.gas_token_code !== '0x1::STC::STC') return 'BAD_TRANSACTION_FEE_CURRENCY';
  if (raw.chain_id.id !== chainId) return 'BAD_CHAIN_ID';
  if (!account) return 'SENDING_ACCOUNT_DOES_NOT_EXIST';
  const isOwner =
    account.authKey === NO_KEY
      ? encoding.publicKeyToAddress(publicKey) === sender
      : encoding.publicKeyToAuthKey(publicKey) === account.authKey;
  if (!isOwner) return 'INVALID_AUTH_KEY';
  if (account.balances[STC] < gas * price) return 'INSUFFICIENT_BALANCE_FOR_TRANSACTION_FEE';
  if (expiry <= now || expiry > now + 86_400) return 'TRANSACTION_EXPIRED';
  if (raw.sequence_number < account.sequence) return 'SEQUENCE_NUMBER_TOO_OLD';
  return raw.sequence_number > account.sequence ? 'SEQUENCE_NUMBER_TOO_NEW' : undefined;
}

/** Runs a transaction that passed the prologue, on a copy of the accounts. */
export function execute(before: Accounts, { raw, publicKey }) {
  const sender = encoding.addressFromSCS(raw.sender);
  const run = { accounts: structuredClone(before), sender, gas: CALL_GAS };
  let status = 'Executed';
  try {
    const { value } = raw.payload;
    const called = value instanceof types.ScriptFunction ? value : value.init_script;
    if (called) call(run, called);
    if (run.gas > raw.max_gas_amount) throw { status: 'OutOfGas' };
    if (run.accounts[sender].balances[STC] < run.gas * raw.gas_unit_price)
      abort('0x1::Account', 10, 8);
  } catch (thrown) {
    if (!thrown.status) throw thrown;
    status = thrown.status;
    run.accounts = structuredClone(before);
  }
  const gasUsed = min(run.gas, raw.max_gas_amount);
  const account = run.accounts[sender];
  account.balances[STC] -= gasUsed * raw.gas_unit_price;
  account.sequence++;
  if (account.authKey === NO_KEY) account.authKey = encoding.publicKeyToAuthKey(publicKey);
  return { status, gasUsed, accounts: run.accounts };
}
