import bz2
import gzip
import io
import lzma
import sys
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_jngram.errors import InputError, SettingError
from spacy_jngram.files import streams
from spacy_jngram.files.encoding.decoding import read_lines, read_runs, read_text

JAPANESE = "猫が窓の外を見ている。\n情報検索のデータを集める。\n"
WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
PADDING = b"plain ASCII\n" * 60_000


@pytest.fixture
def saved(tmp_path):
    def save(data):
        path = tmp_path / "text.txt"
        path.write_bytes(data)
        return path

    return save


@pytest.mark.parametrize("encoding", ["utf-8", *WIDE])
def test_a_byte_order_mark_decides_without_a_note(saved, caplog, encoding):
    assert read_text(saved(f"\ufeff{JAPANESE}".encode(encoding)), "cp932") == JAPANESE
    assert not caplog.records


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *[(JAPANESE, each) for each in [*WIDE, "cp932", "euc-jp", "iso-2022-jp", "gb18030"]],
        ("Plain words.\n", "utf-16-be"),
        ("私の猫は白い", "utf-16-le"),
        ("たりがある", "cp932"),
        ("猫だ", "cp932"),
        ("ねこ", "euc-jp"),
        ("ｶﾞｲﾄﾞﾌﾞｯｸ\n", "cp932"),
        ("①髙橋さんの本\n", "cp932"),
        ("情報検索\n自然言語処理\n", "euc-jp"),
        ("我们今天去图书馆看书。\n", "gb18030"),
        ("我們今天去圖書館看書。\n", "big5"),
        ("오늘은 날씨가 좋습니다.\n", "euc-kr"),
        ("안녕하세요", "euc-kr"),
        ("これはわたしのねこです", "euc-kr"),
        ("근로 계약", "euc-kr"),
        ("사과\n바나나\n", "euc-kr"),
        ("วันนี้อากาศดีมาก", "tis-620"),
        ("สวัสดี", "tis-620"),
        *[("Привет, как дела?", each) for each in ["cp1251", "koi8-u", "cp866"]],
        *[("Właśnie zaczął się śnieg.", each) for each in ["cp1250", "iso-8859-2"]],
        ("Bugün hava çok güzel, değil mi? Dışarı çıkalım.", "cp1254"),
        ("Καλημέρα, τι κάνεις σήμερα;", "cp1253"),
        ("Le café est très chaud, à côté.", "mac-roman"),
        ("crème brûlée", "cp1252"),
        ("São Paulo, Zürich, Málaga, Besançon, Tromsø", "cp1252"),
        ("Mr Müller met Señor Núñez and Mme Lefèvre in Århus and São Paulo.", "cp1252"),
        ("Ångström: 25 °C ± 3 µm, 5 m²", "cp1252"),
        ("café", "cp1252"),
        ("I don’t know.\n", "cp1252"),
        ("“Größe” – £5\n", "cp1252"),
    ],
)
def test_a_guess_is_right_and_noted(saved, caplog, text, encoding):
    assert read_text(saved(text.encode(encoding))) == text
    assert f"read as {encoding}" in caplog.text


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "euc-jp", "iso-2022-jp"])
def test_the_first_non_ascii_byte_can_come_late(saved, encoding):
    assert read_text(saved(PADDING + JAPANESE.encode(encoding))) == PADDING.decode() + JAPANESE


@pytest.mark.parametrize(
    ("encoding", "declared"),
    [
        ("euc-jp", "EUC-JP"),
        ("utf-8", "euc-jp"),
        ("cp932", "utf-8"),
        ("cp932", "utf-16"),
        ("cp932", "?"),
    ],
)
def test_a_declared_encoding_is_believed_where_it_fits(saved, caplog, encoding, declared):
    assert "".join(read_runs(saved(JAPANESE.encode(encoding)), declared=declared)) == JAPANESE
    assert ("a guess" in caplog.text) == (encoding == "cp932")


def test_shift_jis_means_cp932(saved):
    assert read_text(saved("①髙".encode("cp932")), "Shift_JIS") == "①髙"


@pytest.mark.parametrize("encoding", WIDE)
def test_a_named_wide_encoding_needs_no_byte_order(saved, encoding):
    assert read_text(saved(JAPANESE.encode(encoding)), encoding[:6]) == JAPANESE


@pytest.mark.parametrize("data", [bytes(range(161, 255, 3)), "途中".encode("euc-jp")])
def test_an_unclear_encoding_asks_for_the_option(saved, data):
    with pytest.raises(InputError, match=r"line 1: .*`encoding=...`"):
        read_text(saved(data))


@pytest.mark.parametrize("name", ["klingon", "base64", ""])
def test_an_unknown_encoding_is_refused(saved, name):
    with pytest.raises(SettingError, match="cp932"):
        read_text(saved(b"a"), name)


@pytest.mark.parametrize("text", [JAPANESE, "猫だよ", "A naïve café, isn’t it?"])
def test_one_damaged_byte_of_utf8_is_always_an_error(saved, text):
    data = text.encode()
    for position in range(len(data)):
        for byte in {0x41, 0x82, 0xA4, 0xE9, 0xFF}:
            damaged = data[:position] + bytes([byte]) + data[position + 1 :]
            try:
                damaged.decode()
            except UnicodeDecodeError as error:
                with pytest.raises(InputError, match=f"offset {error.start} is not valid utf-8"):
                    read_text(saved(damaged))


@pytest.mark.parametrize("encoding", ["utf-8", "cp932", "euc-jp"])
def test_damage_is_placed_by_line_and_offset(saved, encoding):
    good = JAPANESE.replace("\n", "\r\n").encode(encoding) * 20_000
    with pytest.raises(InputError, match=f"text.txt, line 40001: byte 0xFF at offset {len(good)} "):
        read_text(saved(good + b"\xff" + good))


def test_damage_far_ahead_of_other_utf8_is_not_taken_for_cp1252(saved):
    with pytest.raises(InputError, match="line 1: byte 0xE9 at offset 3 "):
        read_text(saved(b"caf\xe9\n" + PADDING * 2 + "naïve".encode()))


@given(st.text("a猫\r\n\u2028\x0c", max_size=30), st.sampled_from(["utf-8", "utf-16"]))
def test_lines_do_not_depend_on_where_blocks_end(text, encoding):
    expected = [line.rstrip("\n") for line in io.StringIO(text, newline=None)]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(streams, "BLOCK_SIZE", 3)
        patch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode(encoding))))
        assert list(read_lines("-", encoding)) == list(enumerate(expected, 1))


def test_kana_are_composed_and_nothing_else_is(saved):
    text = "か\u3099ハ\u309a \ufa19 e\u0301 か\u309a"
    assert read_text(saved(text.encode())) == "がパ \ufa19 e\u0301 か\u309a"


def test_marks_at_the_seams_of_joined_files_are_dropped(saved):
    assert read_text(saved("\ufeffa\n\ufeffb\n\x1a".encode())) == "a\nb\n"


@pytest.mark.parametrize("module", [gzip, bz2, lzma])
def test_compression_is_found_by_content(saved, module):
    data = module.compress(JAPANESE.encode("cp932") * 50)
    assert read_text(saved(data)) == JAPANESE * 50
    with pytest.raises(InputError, match="truncated"):
        read_text(saved(data[:-12]))
    with pytest.raises(InputError, match=r"damaged|truncated"):
        read_text(saved(data[:30] + bytes(8) + data[38:]))


@pytest.mark.parametrize(
    ("member", "kind"), [("word/document.xml", "Word"), ("xl/workbook.xml", "Excel"), ("a", "zip")]
)
def test_office_files_are_named(saved, member, kind):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(member, "text")
    with pytest.raises(InputError, match=kind):
        read_text(saved(data.getvalue()))


@pytest.mark.parametrize(("data", "kind"), [(b"%PDF-1.7\n", "PDF"), (bytes(range(256)), "binary")])
def test_other_files_that_are_not_text_are_named(saved, data, kind):
    with pytest.raises(InputError, match=kind):
        read_text(saved(data), "utf-8")
