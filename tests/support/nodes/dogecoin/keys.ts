import { execFileSync } from 'node:child_process';

const SCRIPT = `
  const { PrivateKey } = require('bitcore-lib-doge');
  const keyOf = (bn, network, compressed = true) => new PrivateKey({ bn, network, compressed });
  require('bitcore-lib-doge').Networks.add({ name: 'bitcoin', pubkeyhash: 0, privatekey: 0x80 });
  console.log(JSON.stringify(process.argv.slice(1).map((key) => ({
    main: keyOf(key, 'livenet').toWIF(),
    testnet: keyOf(key, 'testnet').toWIF(),
    uncompressed: keyOf(key, 'livenet', false).toWIF(),
    uncompressedBitcoin: keyOf(key, 'bitcoin', false).toWIF(),
    address: keyOf(key, 'livenet').toAddress().toString(),
    testAddress: keyOf(key, 'testnet').toAddress().toString(),
  }))));`;

/** Each hex key as Dogecoin's SDK writes it. That SDK breaks Neo's in the same process. */
export const dogecoinKeys = (keys: string[]) =>
  JSON.parse(execFileSync(process.execPath, ['-e', SCRIPT, ...keys], { encoding: 'utf8' }));
