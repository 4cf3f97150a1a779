import { evmActions } from './evm.js';

export const actions = evmActions('platon', 'lat1wzvhjux9rqfdcwspp37srdgwp5tac7wgvq4wzx');
