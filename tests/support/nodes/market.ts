// The contracts of Preview.sol on a chain, and what mined transactions did to Alice's holdings.
import { parseEther, toQuantity } from 'ethers';
import { compile, deploy } from '../contracts/contracts.ts';
import { until } from '../system/until.ts';
import { amountText } from '../unit/reviews.ts';
import { ALICE, type Anvil, BOB } from './anvil.ts';

export const PREVIEW = compile('Preview.sol');

export const ether = (amount: string) => toQuantity(parseEther(amount));

export async function openMarket(anvil: Anvil) {
  const made = [];
  for (const name of ['Token', 'Token', 'Taxed', 'Drop', 'Wrapped', 'Market', 'Trojan'])
    made.push(await deploy(anvil, name, PREVIEW));
  const [usd, gold, taxed, drop, wrapped, market, trojan] = made;
  const items = await deploy(anvil, 'Items');

  /** As Alice, past the wallet. */
  async function mine(call: object) {
    const hash = await anvil.rpc('eth_sendTransaction', { from: ALICE, gas: '0x400000', ...call });
    return until('a receipt', () => anvil.rpc('eth_getTransactionReceipt', hash));
  }

  await usd.send('rename', 'USD');
  await gold.send('rename', 'GOLD');
  for (const token of [usd, gold, taxed])
    for (const holder of [ALICE, market.address]) await token.send('mint', holder, 1000e6);
  await market.send('offer', gold.address);
  await trojan.send('aim', usd.address);
  for (const { address } of [market, trojan]) await mine(usd.call('approve', address, 100e6));
  await mine({ ...wrapped.call('deposit'), value: ether('3') });
  await mine(drop.call('claimQuietly'));

  const owns = (item: number) =>
    drop.read('ownerOf', item).then(
      (owner) => BigInt(owner === ALICE),
      () => 0n,
    );
  const holdings = async () => [
    [BigInt(await anvil.rpc('eth_getBalance', ALICE, 'latest')), 18, 'ETH'],
    [await usd.read('balanceOf', ALICE), 6, 'USD'],
    [await gold.read('balanceOf', ALICE), 6, 'GOLD'],
    [await taxed.read('balanceOf', ALICE), 6, 'TAX'],
    [await wrapped.read('balanceOf', ALICE), 18, 'WETH'],
    ...(await Promise.all([1, 2, 3].map(async (item) => [await owns(item), 0, `DROP #${item}`]))),
    [await items.read('balanceOf', ALICE, 5), 0, 'NFT #5'],
  ];

  /** `send` gives the receipts of what it has had mined. Their fees are left out. */
  async function changesBy(send: () => Promise<Record<string, string>[]>) {
    const before = await holdings();
    for (const { gasUsed, effectiveGasPrice } of await send())
      before[0][0] -= BigInt(gasUsed) * BigInt(effectiveGasPrice);
    return (await holdings()).flatMap(([value, ...unit], at) =>
      value === before[at][0] ? [] : amountText(value - before[at][0], ...unit),
    );
  }

  const everyday = {
    'a plain send': [{ to: BOB, value: ether('1.5') }],
    'a token transfer': [gold.call('transfer', BOB, 12_500_000)],
    'a swap': [{ ...market.call('swap', usd.address, 10e6), value: ether('1') }],
    'a fee-on-transfer token, sent': [taxed.call('transfer', BOB, 50e6)],
    'an NFT mint': [{ ...drop.call('claim'), value: ether('0.08') }],
    'a contract that pulls an allowance': [market.call('pull', usd.address, 20e6)],
    'a batch whose second call needs the first': [
      gold.call('approve', market.address, 5e6),
      market.call('pull', gold.address, 5e6),
      { to: BOB, value: '0x1' },
    ],
  };
  return { usd, gold, taxed, drop, wrapped, market, trojan, items, mine, changesBy, everyday };
}
