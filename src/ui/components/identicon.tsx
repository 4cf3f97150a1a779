import type { VNode } from 'preact';

const GRID = 5;

/** FNV-1a. The picture helps the eye tell addresses apart; it proves nothing. */
function mix(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return (hash ^ (hash >>> 15)) >>> 0;
}

/** Takes the canonical address, so that an account looks the same in every spelling. */
export function Identicon({ address }: { address: string }): VNode {
  const bits = mix(address.toLowerCase());
  const hue = (bits >>> 15) % 360;
  let path = '';
  for (let y = 0; y < GRID; y++) {
    for (let x = 0; x < GRID; x++) {
      if ((bits >>> (y * 3 + Math.min(x, GRID - 1 - x))) & 1) path += `M${x} ${y}h1v1h-1z`;
    }
  }
  return (
    <svg class="identicon" viewBox="-1.5 -1.5 8 8" aria-hidden="true">
      <rect x="-1.5" y="-1.5" width="8" height="8" rx="2.2" fill={`hsl(${hue} 55% 88%)`} />
      <path d={path} fill={`hsl(${hue} 55% 32%)`} />
    </svg>
  );
}
