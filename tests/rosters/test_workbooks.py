import datetime
import io
import zipfile

import pytest
import xlwt

from qgen.errors import QgenError
from qgen.model.question import Student
from qgen.rosters.cells import NumberCell
from qgen.rosters.workbook import read_sheets


def xls():
    book = xlwt.Workbook()
    sheet, old = book.add_sheet("Class"), book.add_sheet("Old")
    old.visibility = 1
    old.write(0, 0, "Name")
    old.write(1, 0, "Cy Test")
    for column, cells in enumerate([["Name", "Bén Sample"], ["ID", 7]]):
        for line, cell in enumerate(cells):
            sheet.write(2 * line, column, cell, xlwt.easyxf(num_format_str="000"))
    values = [(1.23456, "0.0"), (0.5, "0%"), (datetime.date(2026, 3, 4), "D-MMM")]
    for column, (value, shown) in enumerate(values, 4):
        sheet.write(2, column, value, xlwt.easyxf(num_format_str=shown))
    book.save(stream := io.BytesIO())
    return stream.getvalue()


def zipped(name, content):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr(name, content)
    return stream.getvalue()


def ods(last_row='<t:table-cell t:number-columns-repeated="16384"/>'):
    def cell(shown, kind="string", value=""):
        return f'<t:table-cell o:value-type="{kind}" {value}><x:p>{shown}</x:p></t:table-cell>'

    names = {"o": "office", "t": "table", "x": "text", "s": "style"}
    spaces = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in names.items()
    )
    return zipped(
        "content.xml",
        f"""<o:document-content {spaces}>
        <s:style s:name="off"><s:table-properties t:display="false"/></s:style>
        <t:table t:name="Class"><t:table-row>{cell("Name")}{cell("ID")}</t:table-row>
        <t:table-row><t:table-cell/></t:table-row>
        <t:table-row><t:table-cell><o:annotation><x:p>A comment</x:p></o:annotation>
          <x:p>Bén<x:s/><x:span>Sample</x:span></x:p></t:table-cell>
        {cell("007", "float", 'o:value="7"')}<t:table-cell t:number-columns-repeated="2"/>
        {cell("1,2", "float", 'o:value="1.23456"')}{cell("50 %", "percentage", 'o:value="0.5"')}
        {cell("4 Mar", "date", 'o:date-value="2026-03-04"')}</t:table-row>
        <t:table-row t:number-rows-repeated="1048573">{last_row}</t:table-row></t:table>
        <t:table t:name="Old" t:style-name="off"><t:table-row>{cell("Name")}</t:table-row>
        <t:table-row>{cell("Cy Test")}</t:table-row></t:table></o:document-content>""",
    )


@pytest.mark.parametrize("book", [xls, ods])
def test_a_class_list_with_a_hidden_sheet(read, book):
    assert read(book()) == [Student("Bén Sample", "007")]
    assert read(book(), sheet="old") == [Student("Cy Test")]


@pytest.mark.parametrize("book", [xls, ods])
def test_numbers_are_read_in_full_and_dates_as_dates(book):
    cells = dict(read_sheets(book(), hidden=False)["Class"])[3]
    assert cells == ["Bén Sample", "007", "", "", "1.23456", "50%", "2026-03-04"]
    assert isinstance(cells[4], NumberCell)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (xls()[:700], "damaged"),
        (zipped("content.xml", "<cut"), "damaged"),
        (zipped("word/document.xml", ""), "Word file.*paste"),
        (ods('<t:table-cell t:number-columns-repeated="99"><x:p>a</x:p></t:table-cell>'), "large"),
    ],
    ids=["xls", "ods", "docx", "filled to the end"],
)
def test_refusals(read, content, message):
    with pytest.raises(QgenError, match=message):
        read(content)
