"""Text that is not in Unicode keeps its letters."""

import pytest

from solver.tables import ENCODINGS
from tests.support.sheets import instance, reading, remarks


def table(names):
    return "id,name,x,y\n" + "".join(f"{at},{name},{at},0\n" for at, name in enumerate(["Depot", *names]))


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1250", "Łódź Kraków Wrocław Gdańsk Elbląg"),
        ("cp1250", "Plzeň Děčín Třebíč Žďár"),
        ("cp1250", "Bihać Čakovec Đakovo Šibenik"),
        ("cp1250", "Győr Pécs Kőszeg Gödöllő"),
        ("cp1254", "Kadıköy Bakırköy Sarıyer Bağcılar Ataşehir"),  # noqa: RUF001
        ("cp1255", "חיפה ירושלים חולון אשדוד"),
        ("cp1257", "Rīga Liepāja Jūrmala Cēsis Kuldīga"),
        ("cp1251", "москва казань пермь"),
        ("cp1251", "Москва Казань Пермь"),
        ("cp1253", "Αθήνα Θεσσαλονίκη Λάρισα Βόλος"),
        ("cp1254", "İstanbul Beşiktaş Üsküdar Şişli Muğla Çankaya"),
        ("cp1256", "القاهرة الرياض بيروت مستودع"),
        ("cp1257", "Šiauliai Klaipėda Panevėžys Marijampolė Biržų"),
        ("mac-roman", "München Köln Orléans Besançon"),
        ("cp850", "München Köln Gießen Bäckerei"),
        ("cp932", "東京都 大阪市 さいたま市 コンビニ"),
        ("gb18030", "北京市 上海 广州 仓库"),
        ("cp950", "台北市 高雄 臺中 倉庫"),
        ("cp949", "서울 부산 인천 강남구"),
    ],
)
def test_the_code_page_is_told_from_a_few_names(encoding, names):
    found = instance(stops=table(names.split()).encode(encoding))
    assert found.details["Name"][1:] == tuple(names.split())
    assert f"read as {ENCODINGS[encoding]}" in remarks(found)


@pytest.mark.parametrize(
    "names",
    [
        "Café",
        "Ærø",
        "Peña",
        "ÄÖÜ äöüß",
        "København Sète München",
        "Võru Põlva Jõhvi Pärnu",
        "Simões Camões Goiânia Belém",
        "Nîmes Châlons Août Besançon",
        "Þórshöfn Garðabær",
        "£20 m³ ½ Ø20 Nº3 20°C",
    ],
)
def test_a_short_western_file_stays_western(names):
    assert instance(stops=table(names.split()).encode("cp1252")).details["Name"][1:] == tuple(names.split())


def test_a_western_row_added_to_utf8_spoils_no_other():
    data = table(["Łódź", "Málaga"]).encode() + "3,Café,3,0\n".encode("cp1252")
    assert instance(stops=data).details["Name"][1:] == ("Łódź", "Málaga", "Café")


def test_the_user_has_the_last_word():
    found = reading(
        {"decodings": {"stops.csv": {"encoding": "cp1250"}}}, stops=table(["Győr"]).encode("cp1250")
    )
    assert found.instance.details["Name"][1] == "Győr"
