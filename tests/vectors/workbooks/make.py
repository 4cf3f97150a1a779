"""Writes the workbooks beside it: pip install openpyxl==3.1.5 xlsxwriter==3.3.6, then python make.py."""
import zipfile
from datetime import date, datetime

import openpyxl
import xlsxwriter

HEADER = ["id", "name", "creditor", "amount", "currency", "date"]
TO = "0x9965507d1a55bcc2695c58ba16fb37d819b0a4dc"
DAY = date(2026, 1, 15)


def row(id, amount=19.75, day=DAY):
    return [id, "Müller & Söhne", TO, amount, "XDC", day]


def with_openpyxl(name, sheets, formats={}, **options):
    book = openpyxl.Workbook(**options)
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.sheet_state = "hidden" if title == "Old" else "visible"
        for cells in rows:
            sheet.append(cells)
    for cell, code in formats.items():
        sheet[cell].number_format = code
    book.save(name)


with_openpyxl(
    "openpyxl.xlsx",
    {
        "Notes": [["Nothing here"]],
        "Old": [HEADER, row("OLD-1")],
        "January": [
            ["Payments"],
            [],
            HEADER,
            row("发票-001", 1250.5) + ["a remark"],
            row(7, 0.1 + 0.2, datetime(2026, 1, 15, 23, 30)),
            row(8, 1.125, "15.01.2026"),
            row(9, "2.000,5"),
            row(123456789012, 0.00000001),
        ],
    },
    {"D4": "#,##0.00", "A5": "000", "A6": '"INV-"0000'},
)
with_openpyxl(
    "faults.xlsx",
    {"Sheet": [HEADER, row("A", "=1+1"), row("#REF!"), row(12345678901234567), row("B"), row("C", -5)]},
    {"D5": "#,##0.00 [$€-407]"},
    iso_dates=True,
)
with_openpyxl(
    "questions.xlsx",
    {"January": [HEADER, row("A")], "February": [HEADER, row("B", 33.335)]},
    {"D2": "0.00"},
)

with xlsxwriter.Workbook("xlsxwriter-1904.xlsx", {"date_1904": True}) as book:
    sheet, day = book.add_worksheet(), book.add_format({"num_format": 14})
    sheet.write_row(1, 26, HEADER)
    sheet.write_row(2, 26, row("")[:5])
    sheet.write_rich_string(2, 26, "INV-", book.add_format({"bold": True}), "1")
    sheet.write_formula(2, 29, "=79/4", None, 19.75)
    sheet.write_datetime(2, 31, DAY, day)


def repack(name, method, change=lambda path, data: data):
    with zipfile.ZipFile("openpyxl.xlsx") as old, zipfile.ZipFile(name, "w", method) as new:
        for path in old.namelist():
            new.writestr(path, change(path, old.read(path)))


repack("stored.xlsx", zipfile.ZIP_STORED)
repack(
    "bomb.xlsx",
    zipfile.ZIP_DEFLATED,
    lambda path, data: data + b" " * 101 * 2**20 if path == "xl/workbook.xml" else data,
)
