// QR codes drawn by uqr, which shares no code with the decoder that ships, and ways to hand them in.
import { crc32, deflateSync } from 'node:zlib';
import type { Page } from 'puppeteer-core';
import { encode } from 'uqr';
import { chooseFile } from '../screens/account-screens.ts';
import { shown } from '../screens/screens.ts';

const [WIDTH, HEIGHT] = [640, 480];

/** A grey byte for each pixel. The code is off centre, and tilted as in a hand. */
function draw(text: string) {
  const { data, size } = encode(text, { border: 4, ecc: 'M' });
  const scale = 400 / size;
  const [cos, sin] = [Math.cos(0.1), Math.sin(0.1)];
  const pixels = Buffer.alloc(WIDTH * HEIGHT);
  for (let at = 0; at < pixels.length; at++) {
    const [x, y] = [(at % WIDTH) - 280, Math.floor(at / WIDTH) - HEIGHT / 2];
    const column = Math.floor((x * cos + y * sin) / scale + size / 2);
    const row = Math.floor((y * cos - x * sin) / scale + size / 2);
    pixels[at] = data[row]?.[column] ? 40 : 200;
  }
  return pixels;
}

const uint32 = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');

function chunk(type: string, ...parts: Buffer[]) {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([uint32(body.length - type.length), body, uint32(crc32(body))]);
}

function pngOf(text: string) {
  const pixels = draw(text);
  // Each row starts with its filter, which is none.
  const rows = Array.from({ length: HEIGHT }, (_, y) => [
    Buffer.of(0),
    pixels.subarray(y * WIDTH, (y + 1) * WIDTH),
  ]);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', uint32(WIDTH), uint32(HEIGHT), Buffer.of(8, 0, 0, 0, 0)),
    chunk('IDAT', deflateSync(Buffer.concat(rows.flat()))),
    chunk('IEND'),
  ]);
}

/** One frame in Y4M: brightness, then two planes of no colour. With no text, it is blank. */
export function filmOf(text?: string) {
  const head = Buffer.from(`YUV4MPEG2 W${WIDTH} H${HEIGHT} F10:1 Ip A1:1 C420jpeg\nFRAME\n`);
  const brightness = text ? draw(text) : Buffer.alloc(WIDTH * HEIGHT, 128);
  return Buffer.concat([head, brightness, Buffer.alloc((WIDTH * HEIGHT) / 2, 128)]);
}

export async function scanFile(page: Page, text: string) {
  await shown(page, 'scanner');
  await chooseFile(page, 'code.png', pngOf(text));
}

/** By way of the browser's clipboard. Chrome only. */
export async function pasteImage(page: Page, text: string) {
  await shown(page, 'scanner');
  await page.bringToFront();
  await page.evaluate(
    (bytes) => {
      const image = new Blob([new Uint8Array(bytes)], { type: 'image/png' });
      return navigator.clipboard.write([new ClipboardItem({ [image.type]: image })]);
    },
    [...pngOf(text)],
  );
  await page.keyboard.press('v', { commands: ['Paste'] });
}
