import { evmActions } from './evm.js';

export const actions = evmActions('eth', '0x70997970C51812dc3A010C7d01b50e0d17dc79C8');
