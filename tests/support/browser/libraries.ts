// Client libraries as a page loads them, unmodified.
import { rolldown } from 'rolldown';

async function bundle(name: string) {
  const build = await rolldown({ input: name, platform: 'browser', logLevel: 'silent' });
  const { output } = await build.generate({ format: 'iife', name, codeSplitting: false });
  return output[0].code;
}

/** For `startSite`: the page `/name` has the library as a global. */
export async function libraryPaths(...names: ('viem' | 'ethers' | 'web3' | 'xdc3')[]) {
  const scripts = {
    viem: () => bundle('viem'),
    ethers: () => ({ file: 'node_modules/ethers/dist/ethers.umd.min.js' }),
    web3: () => ({ file: 'node_modules/web3/dist/web3.min.js' }),
    xdc3: () => ({ file: 'node_modules/xdc3/dist/web3.min.js' }),
  };
  const paths = {};
  for (const name of names) {
    paths[`/${name}`] = `<!doctype html><script src="/${name}.js"></script>`;
    paths[`/${name}.js`] = await scripts[name]();
  }
  return paths;
}
