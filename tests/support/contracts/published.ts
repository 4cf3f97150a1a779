// Safe's and Uniswap's contracts, from the bytecode in their npm packages, with funded pools.
import { readFileSync } from 'node:fs';
import {
  getAddress,
  Interface,
  keccak256,
  MaxUint256,
  parseEther,
  toQuantity,
  ZeroAddress,
} from 'ethers';
import { ALICE, type Anvil, CAROL } from '../nodes/anvil.ts';
import { compile } from './contracts.ts';

export const PERMIT2 = '0x000000000022D473030F116dDEE9F6B43aC78BA3';
export const FAR = 4_000_000_000;

const text = (path: string) => readFileSync(`node_modules/${path}`, 'utf8');
function artifact(path: string) {
  const { abi, bytecode } = JSON.parse(text(`${path}.json`));
  return { abi, bytecode: bytecode.replace(/^(0x)?/, '0x') };
}
const uniswap = (name: string, contract: string) =>
  artifact(`@uniswap/${name}/artifacts/contracts/${contract}.sol/${contract}`);
const safe = (folder: string, contract: string) =>
  artifact(
    `@safe-global/safe-contracts/build/artifacts/contracts/${folder}${contract}.sol/${contract}`,
  );

/** Permit2 has no package of its own. The Universal Router's holds it, in generated source. */
function permit2() {
  const source = text('@uniswap/universal-router/typechain/factories/Permit2__factory.ts');
  const abi = ['function approve(address, address, uint160, uint48)'];
  return { abi, bytecode: /_bytecode =\s+"(\w+)"/.exec(source)[1] };
}

export const safeAddressesOf = (version: string, name: string) =>
  JSON.parse(text(`@safe-global/safe-deployments/dist/assets/v${version}/${name}.json`))
    .deployments;

export async function deployPublished(anvil: Anvil) {
  async function mine({ value, ...call }, from = ALICE) {
    const sent = { from, gas: '0xf00000', value: toQuantity(value ?? 0), ...call };
    const receipt = await anvil.rpc('eth_sendTransactionSync', sent);
    if (receipt.status !== '0x1') throw new Error(`Reverted: ${call.data?.slice(0, 10)}`);
    return receipt;
  }
  function at(address: string, { abi }) {
    const coder = new Interface(abi);
    const call = (method: string, ...args) => ({
      to: getAddress(address),
      data: coder.encodeFunctionData(method, args),
    });
    return {
      address: getAddress(address),
      call,
      fragments: coder.fragments,
      read: async (method: string, ...args) =>
        coder.decodeFunctionResult(
          method,
          await anvil.rpc('eth_call', call(method, ...args), 'latest'),
        )[0],
    };
  }
  async function deploy(contract, ...args) {
    const data = contract.bytecode + new Interface(contract.abi).encodeDeploy(args).slice(2);
    return at((await mine({ data }, CAROL)).contractAddress, contract);
  }
  /** Its constructor runs at the address, as these contracts remember their own. */
  async function place(address: string, contract) {
    const code = await anvil.rpc('eth_call', { to: address }, 'latest', {
      [address]: { code: contract.bytecode },
    });
    await anvil.rpc('anvil_setCode', address, code);
    return at(address, contract);
  }

  const [own, ours] = [compile('Preview.sol'), compile('Exchange.sol')];
  async function token(symbol: string) {
    const made = await deploy(own.Token);
    await mine(made.call('rename', symbol));
    await mine(made.call('mint', ALICE, 1e11));
    await mine(made.call('mint', CAROL, 1e14));
    return made;
  }
  const [usdc, mkr] = [await token('USDC'), await token('MKR')];
  const weth = await deploy(artifact('@uniswap/v2-periphery/build/WETH9'));
  const [taxed, drop] = [await deploy(own.Taxed), await deploy(own.Drop)];
  await mine(taxed.call('mint', ALICE, 1e9));
  await mine({ ...weth.call('deposit'), value: parseEther('10') });
  await mine({ ...weth.call('deposit'), value: parseEther('4000') }, CAROL);

  const pairCode = artifact('@uniswap/v2-core/build/UniswapV2Pair');
  const v2Factory = await deploy(artifact('@uniswap/v2-core/build/UniswapV2Factory'), CAROL);
  const v2 = await deploy(
    artifact('@uniswap/v2-periphery/build/UniswapV2Router02'),
    v2Factory.address,
    weth.address,
  );
  const v3Factory = await deploy(uniswap('v3-core', 'UniswapV3Factory'));
  const base = [v3Factory.address, weth.address];
  const v3 = await deploy(uniswap('v3-periphery', 'SwapRouter'), ...base);
  const positions = await deploy(
    uniswap('v3-periphery', 'NonfungiblePositionManager'),
    ...base,
    ZeroAddress,
  );
  const router02 = await deploy(
    uniswap('swap-router-contracts', 'SwapRouter02'),
    ...[v2Factory.address, v3Factory.address, positions.address, weth.address],
  );
  const permits = await place(PERMIT2, permit2());
  const universal = await deploy(uniswap('universal-router', 'UniversalRouter'), [
    ...[
      PERMIT2,
      weth.address,
      ...Array(14).fill(ZeroAddress),
      v2Factory.address,
      v3Factory.address,
    ],
    ...[pairCode, uniswap('v3-core', 'UniswapV3Pool')].map(({ bytecode }) => keccak256(bytecode)),
  ]);
  const [vault, impostor] = [
    await deploy(ours.Vault, usdc.address),
    await deploy(ours.Impostor, usdc.address),
  ];

  for (const one of [usdc, mkr, weth])
    for (const { address } of [v2, positions])
      await mine(one.call('approve', address, MaxUint256), CAROL);
  // 1 ETH is 2,000 USDC, and 1 MKR is 1,500.
  const pools = [
    [weth, parseEther('1000'), 2n * 10n ** 12n],
    [mkr, 10n ** 9n, 15n * 10n ** 11n],
  ];
  for (const [other, held, dollars] of pools) {
    await mine(
      v2.call('addLiquidity', other.address, usdc.address, held, dollars, 0, 0, CAROL, FAR),
      CAROL,
    );
    const [[a, ofA], [b, ofB]] = [
      [other.address, held],
      [usdc.address, dollars],
    ].sort(([x], [y]) => (BigInt(x) < BigInt(y) ? -1 : 1));
    const price = BigInt(Math.sqrt(Number(ofB) / Number(ofA)) * 2 ** 96);
    await mine(positions.call('createAndInitializePoolIfNecessary', a, b, 3000, price), CAROL);
    await mine(
      positions.call('mint', [a, b, 3000, -887_220, 887_220, ofA, ofB, 0, 0, CAROL, FAR]),
      CAROL,
    );
  }
  for (const { address } of [v2, v3, router02, permits, vault, impostor])
    await mine(usdc.call('approve', address, MaxUint256));
  await mine(permits.call('approve', usdc.address, universal.address, 1e11, FAR));
  await mine(vault.call('deposit', 1e9, ALICE));
  const pair = at(await v2Factory.read('getPair', usdc.address, mkr.address), pairCode);

  const safeCode = safe('', 'Safe');
  const singleton = await deploy(safeCode);
  const wallet = at(
    (await deploy(safe('proxies/', 'SafeProxy'), singleton.address)).address,
    safeCode,
  );
  await mine(
    wallet.call(
      'setup',
      [ALICE, CAROL],
      1,
      ZeroAddress,
      '0x',
      ZeroAddress,
      ZeroAddress,
      0,
      ZeroAddress,
    ),
  );
  await mine(usdc.call('mint', wallet.address, 238_000e6));
  await mine({ to: wallet.address, value: parseEther('50') });
  const library = (name: string, contract: string) =>
    place(safeAddressesOf('1.4.1', name).canonical.address, safe('libraries/', contract));

  return {
    ...{ mine, usdc, mkr, weth, taxed, drop, vault, impostor, pair },
    ...{ v2, v2Factory, v3, router02, universal, permits, positions },
    safe: wallet,
    multiSend: await library('multi_send', 'MultiSend'),
    callOnly: await library('multi_send_call_only', 'MultiSendCallOnly'),
    /** The same code, at an address that Safe has not published. */
    copiedMultiSend: await deploy(safe('libraries/', 'MultiSend')),
  };
}

export type Published = Awaited<ReturnType<typeof deployPublished>>;
