// Files that are not Unicode. The bytes are from Python's codecs.
import { expect, test } from 'vitest';
import { asCsv, tokenOf } from '../../../support/inputs/payment-files.ts';
import {
  asked,
  CSV,
  check,
  entryFor,
  ONE,
  read,
  table,
  withBytes,
} from '../../../support/inputs/payment-tables.ts';

/** An id, its encoding, its bytes, and those read as Windows-1252. */
const IDS = [
  ['发票-001', 'gbk', 'b7a2c6b12d303031', '·¢Æ±-001'],
  ['發票-許功蓋', 'big5', 'b56fb2bc2db35ca55cbb5c', 'µo²¼-³\\¥\\»\\'],
  ['請求書-ｿﾌﾄ表', 'shift_jis', '90bf8b818f912dbfccc4955c', '\x90¿‹\x81\x8f‘-¿ÌÄ•\\'],
  ['청구서-001', 'cp949', 'c3bbb1b8bcad2d303031', 'Ã»±¸¼\u00ad-001'],
  ['Счёт-001', 'cp1251', 'd1f7b8f22d303031', 'Ñ÷¸ò-001'],
  ['Счёт-001', 'cp866', '91e7f1e22d303031', '‘çñâ-001'],
  ['Τιμολόγιο-1', 'cp1253', 'd4e9ecefebfce3e9ef2d31', 'Ôéìïëüãéï-1'],
  ['Łódź-001', 'cp1250', 'a3f3649f2d303031', '£ódŸ-001'],
  ['Kovač-1', 'cp1250', '4b6f7661e82d31', 'Kovaè-1'],
  ['Ödeme-Işık', 'cp1254', 'd664656d652d49fefd6b', 'Ödeme-Iþýk'],
  ['חשבונית-1', 'cp1255', 'e7f9e1e5f0e9fa2d31', 'çùáåðéú-1'],
  ['فاتورة-1', 'cp1256', 'ddc7cae6d1c92d31', 'ÝÇÊæÑÉ-1'],
  ['Sąskaita-1', 'cp1257', '53e0736b616974612d31', 'Sàskaita-1'],
  ['ใบแจ้งหนี้-1', 'cp874', 'e3bae1a8e9a7cbb9d5e92d31', 'ãºá¨é§Ë¹Õé-1'],
  ['Müller-1', 'mac_roman', '4d9f6c6c65722d31', 'MŸller-1'],
  ['Dörte-1', 'mac_roman', '449a7274652d31', 'Dšrte-1'],
  ['Aušra-1', 'cp1257', '4175f072612d31', 'Auðra-1'],
  ['Vasarė-1', 'cp1257', '5661736172eb2d31', 'Vasarë-1'],
  ['梁鑫-1', 'gbk', 'c1baf6ce2d31', 'ÁºöÎ-1'],
  ['Crème-1', 'cp1252', '4372e86d652d31', 'Crème-1'],
];

test.each(IDS)('the id %s in %s is read rightly, or asked about', async (id, _page, hex) => {
  const file = withBytes('id', hex);
  const { labels, meanings } = await asked(file);
  const found = labels.length > 0 ? meanings : await check(file);
  expect(found.map(({ token }) => token)).toContain(tokenOf({ ...ONE, id }));
});

test('a question shows each reading', async () => {
  const { message, labels } = await asked(withBytes('id', IDS[0][2]));
  expect(message).toContain('how its text is encoded');
  expect(labels[0]).toBe('发票 (GBK)');
});

test.each([
  ['Müller Söhne Straße', 'cp1252', '4dfc6c6c65722053f6686e652053747261df65'],
  [
    'Dvořák Łódź Wałęsa Šťastný Gdańsk',
    'cp1250',
    '44766ff8e16b20a3f3649f205761b3ea7361208a9d6173746efd20476461f1736b',
  ],
  [
    'ООО Ромашка Яковлев Чайковский Январь Щукин Юрьев Рязань',
    'cp1251',
    'cecece20d0eeece0f8eae020dfeaeee2ebe5e220d7e0e9eaeee2f1eae8e920dfede2e0f0fc20d9f3eae8ed20def0fce5e220d0ffe7e0edfc',
  ],
  ['株式会社やまだ商事', 'shift_jis', '8a948eae89ef8ed082e282dc82be8fa48e96'],
  ['台灣電力股份有限公司', 'big5', 'a578c657b971a44faad1a5f7a6b3adada4bda571'],
  [
    '深圳市 中兴 有限责任 招商银行 运输 物资 制造 印刷 咨询 装饰',
    'gbk',
    'c9eedbdacad020d6d0d0cb20d3d0cfded4f0c8ce20d5d0c9ccd2f8d0d020d4cbcae420ceefd7ca20d6c6d4ec20d3a1cba220d7c9d1af20d7b0cace',
  ],
])('%s in %s needs no question', async (name, _page, hex) => {
  expect((await read(withBytes('name', hex))).instructions[0].name).toBe(name);
});

test('a name that may be Turkish or Icelandic is asked about', async () => {
  const { labels } = await asked(withBytes('name', '446ff0616e'));
  expect(labels.slice(0, 4)).toContain('Doğan (Windows-1254)');
});

test('a name that may be Western holds nothing up, and can be put right', async () => {
  const file = withBytes('name', '4b6f7661e8');
  const { instructions, offers } = await read(file);
  expect(instructions[0].name).toBe('Kovaè');
  expect((await read(file, offers[0].choices[0].answer)).instructions[0].name).toBe('Kovač');
});

test('UTF-8 with a line in another encoding is refused', async () => {
  const file = Buffer.concat([Buffer.from(`${CSV}\nZoë-4`), Buffer.of(0xfc)]);
  await expect(read(file)).rejects.toThrow('UTF-8, but line 5 is not');
});

test.each(IDS)(
  '%s, paid as 0.1.0 misread it from %s, stays paid',
  async (id, _page, _hex, garbled) => {
    const entries = [entryFor({ ...ONE, id: garbled }, 'paid')];
    const { rows } = await table(asCsv([{ ...ONE, id }]), entries);
    expect(rows).toMatchObject([{ status: 'duplicate', code: 'ACSC' }]);
    expect((await table(asCsv([{ ...ONE, id, amount: '9' }]), entries)).statuses).toEqual([
      'conflict',
    ]);
  },
);

test('an id that comes garbled after it was paid is known too', async () => {
  const [[id, , , garbled]] = IDS;
  const entry = { ...entryFor(ONE, 'paid'), payments: await check(asCsv([{ ...ONE, id }])) };
  expect((await table(asCsv([{ ...ONE, id: garbled }]), [entry])).statuses).toEqual(['duplicate']);
});
