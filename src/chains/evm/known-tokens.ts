// Plain data, which screens may load. docs/assets.md names the source of each address.
import type { KnownToken } from '../../model/token.ts';

function erc20(chainId: number, symbol: string, decimals: number, address: string): KnownToken {
  return { networkId: `eip155:${chainId}`, standard: 'ERC-20', address, symbol, decimals };
}

export const KNOWN_TOKENS: KnownToken[] = [
  erc20(1, 'USDC', 6, '0xA0b86991c6218b36c1d19D4a2e9Eb0cE3606eB48'),
  erc20(1, 'USDT', 6, '0xdAC17F958D2ee523a2206206994597C13D831ec7'),
  erc20(1, 'DAI', 18, '0x6B175474E89094C44Da98b954EedeAC495271d0F'),
  erc20(1, 'WETH', 18, '0xC02aaA39b223FE8D0A0e5C4F27eAD9083C756Cc2'),
  erc20(1, 'WBTC', 8, '0x2260FAC5E5542a773Aa44fBCfeDf7C193bc2C599'),
  erc20(10, 'USDC', 6, '0x0b2C639c533813f4Aa9D7837CAf62653d097Ff85'),
  erc20(50, 'USDC', 6, '0xfA2958CB79b0491CC627c1557F441eF849Ca8eb1'),
  erc20(137, 'USDC', 6, '0x3c499c542cEF5E3811e1192ce70d8cC03d5c3359'),
  erc20(8453, 'USDC', 6, '0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913'),
  erc20(42161, 'USDC', 6, '0xaf88d065e77c8cC2239327C5EDb3A432268e5831'),
  erc20(11155111, 'USDC', 6, '0x1c7D4B196Cb0C7B01d743Fbc6116a902379C7238'),
];
