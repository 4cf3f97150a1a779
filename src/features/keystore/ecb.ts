// Imported on use: noble's AES builds its tables as it loads, which would take a tenth of each
// wake-up. The bundler keeps it in the worker's one file, and only puts off running it.
export { ecb } from '@noble/ciphers/aes';
