import type { VNode } from 'preact';
import type { Network } from '../../model/network.ts';
import { spellAddress } from '../../model/spelling.ts';
import { visible } from '../../model/visible.ts';

/** The prefix, then fours. The gaps are drawn, not typed, so a copied address has none. */
export function GroupedAddress({ spelt }: { spelt: string }): VNode {
  const groups = visible(spelt).match(/^(?:0x|xdc|[a-z]{3}1)|.{1,4}/g) ?? [];
  return (
    <span class="address">
      {groups.map((group, index) => (
        <span key={index}>{group}</span>
      ))}
    </span>
  );
}

/** For lists only. Approvals show addresses whole. */
export function shortAddress(address: string, network: Network | undefined): string {
  const spelt = spellAddress(address, network?.spelling);
  return `${spelt.slice(0, 8)}…${spelt.slice(-6)}`;
}
