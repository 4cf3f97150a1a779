// Unmodified client libraries, running in the page.
import { verifyMessage } from 'ethers';
import { expect, test } from 'vitest';
import { useNode } from '../support/browser/dapp.ts';
import { libraryPaths } from '../support/browser/libraries.ts';
import { useWorld } from '../support/browser/world.ts';
import { CONTRACTS } from '../support/contracts/contracts.ts';
import { ALICE, BOB } from '../support/nodes/anvil.ts';
import { approveUntil } from '../support/screens/screens.ts';

const world = useWorld({ paths: await libraryPaths('viem', 'ethers', 'web3') });

const FLOWS = {
  async viem(to) {
    const wallet = viem.createWalletClient({ transport: viem.custom(ethereum) });
    const [account] = await wallet.requestAddresses();
    const signature = await wallet.signMessage({ account, message: 'hello' });
    const hash = await wallet.sendTransaction({ account, to, value: 5n, chain: null });
    await viem
      .createPublicClient({ transport: viem.custom(ethereum) })
      .waitForTransactionReceipt({ hash });
    return { account, signature, hash };
  },
  async ethers(to) {
    const signer = await new ethers.BrowserProvider(ethereum).getSigner();
    const signature = await signer.signMessage('hello');
    const { hash } = await (await signer.sendTransaction({ to, value: 5n })).wait();
    return { account: signer.address, signature, hash };
  },
  async web3(to) {
    const { eth } = new Web3(Web3.givenProvider);
    const [account] = await eth.requestAccounts();
    const signature = await eth.personal.sign('hello', account, '');
    const { transactionHash: hash } = await eth.sendTransaction({ from: account, to, value: 5 });
    return { account, signature, hash };
  },
};

test.each(Object.keys(FLOWS))('%s connects, signs and sends', async (name) => {
  const page = await world.stranger(`/${name}`);
  await useNode(world.session, page, world.front);
  const flow = page.evaluate(`({ ${FLOWS[name]} }).${name}(${JSON.stringify(BOB)})`);
  const { account, signature, hash } = await approveUntil(world.session, flow);
  expect([account, verifyMessage('hello', signature)]).toEqual([ALICE, ALICE]);
  expect(await world.mined(hash)).toMatchObject({ status: '0x1', to: BOB.toLowerCase() });
});

test('ethers deploys, mints, approves and transfers an ERC-1155, and hears the event', async () => {
  const page = await world.session.visit(`${world.site.url}/ethers`);
  const flow = page.evaluate(
    async ({ abi, bytecode }, to) => {
      const signer = await new ethers.BrowserProvider(ethereum, undefined, {
        pollingInterval: 200,
      }).getSigner();
      const items = await (
        await new ethers.ContractFactory(abi, bytecode, signer).deploy()
      ).waitForDeployment();
      const heard = new Promise((done) =>
        items.on(items.filters.TransferSingle(null, null, to), ({ args }) => done(`${args.value}`)),
      );
      await (await items.mint(signer.address, 1, 10)).wait();
      await (await items.setApprovalForAll(to, true)).wait();
      await (await items.safeTransferFrom(signer.address, to, 1, 4, '0x')).wait();
      return [
        await heard,
        `${await items.balanceOf(to, 1)}`,
        await items.isApprovedForAll(signer.address, to),
      ];
    },
    CONTRACTS.Items,
    BOB,
  );
  const dangers = [];
  expect(await approveUntil(world.session, flow, dangers)).toEqual(['4', '4', true]);
  expect(dangers).toEqual([expect.stringContaining('not a contract')]);
});
