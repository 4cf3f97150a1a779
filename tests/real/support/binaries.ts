// Which environment variable names each node's binary. As vitest's set-up, it says what is skipped.

export const VARIABLES = {
  geth: 'GETH_PATH',
  XDPoSChain: 'XDC_PATH',
  'PlatON-Go': 'PLATON_PATH',
  'neo-go': 'NEO_GO_PATH',
  'go-quai': 'GO_QUAI_PATH',
};

export type NodeName = keyof typeof VARIABLES;

export const binaryOf = (name: NodeName) => process.env[VARIABLES[name]];

export default function setUp() {
  // At the end, where it is read.
  return () => {
    for (const [name, variable] of Object.entries(VARIABLES))
      if (!process.env[variable]) console.log(`Skipped ${name}: ${variable} is not set.`);
  };
}
