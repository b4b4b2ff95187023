"""Legacy code pages, on tables of a few words."""

import pytest

from kpcore.files.raw.content import Source

TABLES = {
    "gbk": "药物,靶点\n黄芪,TP53\n当归,蛋白激酶\n",
    "gb18030": "姓名,城市\n王䶮,北京\n李明,上海\n",
    "cp950": "藥物,疾病\n人參,糖尿病\n當歸,高血壓\n",
    "cp932": "薬,遺伝子\nアスピリン,PTGS2\nﾒﾄﾎﾙﾐﾝ,①型\n",
    "euc_jp": "名前,都市\n田中,東京\n佐藤,さいたま\n",
    "iso2022_jp": "名前,都市\n田中,東京\n",
    "cp949": "약물,질병\n인삼,당뇨병\n감초,고혈압\n",
    "cp1252": "name,land\nMüller,SÜDAFRIKA\nJoão,BÉNIN\n",
    "cp1251": "имя,город\nИван,Москва\nОльга,Тверь\n",
    "cp1253": "όνομα,πόλη\nΜαρία,Αθήνα\nΝίκος,Θεσσαλονίκη\nΕλένη,Πάτρα\n",
}


@pytest.mark.parametrize("repeats", [1, 500])
@pytest.mark.parametrize("encoding", TABLES)
def test_the_code_page_is_found(encoding, repeats):
    source = Source("a.csv", (TABLES[encoding] * repeats).encode(encoding))
    assert (source.text, source.doubts) == (TABLES[encoding] * repeats, [])


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("a,b\n黄芪,x\n", "gbk"), ("a,b\nBiałystok,Wałęsa\nWrocław,Dąbrowa\n", "cp1250")],
)
def test_an_open_guess_offers_its_rival(text, encoding):
    source = Source("a.csv", text.encode(encoding))
    guessed = source.text
    (note,) = source.doubts
    rival = Source("a.csv", source.data, **note.options)
    assert f"--encoding {rival.encoding}" in note
    assert text in (guessed, rival.text)
