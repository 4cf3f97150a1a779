// Loaded as one file, so that home carries one import for all of them.
export { BackupPage } from '../security/backup.tsx';
export { ChangePasswordPage } from '../security/change-password.tsx';
export { ExportKeystorePage } from '../security/export-keystore.tsx';
export { RevealKeyPage } from '../security/reveal-key.tsx';
export { RevealPhrasePage } from '../security/reveal-phrase.tsx';
export { SecurityPage } from '../security/security.tsx';
export { DetailsPage } from './details.tsx';
export { ImportPage } from './import.tsx';
export { AccountsPage } from './list.tsx';
export { RemovePage } from './remove.tsx';
export { ScanPage } from './scan.tsx';
export { WatchPage } from './watch.tsx';
