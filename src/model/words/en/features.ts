// What the features tell the wallet's own screens. features/words.ts loads it.

import { ACCOUNTS_FEATURE } from './features/accounts.ts';
import { ALLOWANCES_FEATURE } from './features/allowances.ts';
import { ASSETS_FEATURE } from './features/assets.ts';
import { BACKUP_FEATURE } from './features/backup.ts';
import { CONTACTS_FEATURE } from './features/contacts.ts';
import { LINKS_FEATURE } from './features/links.ts';
import { MERCHANT_FEATURE } from './features/merchant.ts';
import { METRICS_FEATURE } from './features/metrics.ts';
import { NETWORKS_FEATURE } from './features/networks.ts';
import { SEND_FORM_FEATURE } from './features/send-form.ts';
import { SITES_FEATURE } from './features/sites.ts';
import { WALLETCONNECT_FEATURE } from './features/walletconnect.ts';

export const FEATURES = {
  ...ACCOUNTS_FEATURE,
  ...ALLOWANCES_FEATURE,
  ...ASSETS_FEATURE,
  ...BACKUP_FEATURE,
  ...CONTACTS_FEATURE,
  ...LINKS_FEATURE,
  ...MERCHANT_FEATURE,
  ...METRICS_FEATURE,
  ...NETWORKS_FEATURE,
  ...SEND_FORM_FEATURE,
  ...SITES_FEATURE,
  ...WALLETCONNECT_FEATURE,
} as const;
