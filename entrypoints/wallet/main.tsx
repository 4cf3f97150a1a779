import '../../src/ui/open-early.ts';
import { mount } from '../../src/ui/mount.ts';
import { WalletApp } from '../../src/ui/wallet-app.tsx';

mount(<WalletApp />);
