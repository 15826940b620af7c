import pytest

from spacy_jngram.text import scripts
from spacy_jngram.text.language import assume_language, guess_language

CODE = "def parse(buffer, offset):\n    return Header(magic=buffer[offset:], version=None)\n"
ENGLISH = "The function reads the header of a file, and returns it to the caller.\n"


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("en", ENGLISH),
        ("en", "Die hard"),
        ("en", "apple\nbanana\n" * 50),
        ("en", CODE * 20),
        ("en", ENGLISH * 5 + "They met in 東京, at the café La Belle de Paris."),
        ("en", "This is my bike（自転車）."),
        ("fr", "Les pompes à chaleur sont dans la maison."),
        ("de", "Die Wärmepumpe ist nicht in dem Haus."),
        ("es", "La bomba de calor está en el sótano, y no funciona."),
        ("nl", "De warmtepomp staat niet in het huis."),
        ("pt", "A bomba de calor não está em casa."),
        ("ru", "Тепловой насос не работает."),
        ("uk", "Тепловий насос не працює, і це погано."),
        ("ko", "근로자는 계약을 체결한다."),
        ("ko", "이 함수는 파일의 머리말을 읽어서 돌려준다.\n" + CODE * 3),
        ("th", "วันนี้อากาศดีมาก"),
        ("zh", "我们还使用 attention 机制。"),
        ("ja", "ｺﾝﾋﾟｭｰﾀｰ"),
        ("ja", "この関数はファイルのヘッダを読んで返します。\n" + CODE * 6),
        ("ja", "この関数はファイルのヘッダを読んで返します。\n" + ENGLISH * 3),
        ("xx", "გამარჯობა მსოფლიო"),
        ("xx", "12 + 3"),
        ("xx", ""),
    ],
)
def test_the_language_is_told(code, text):
    assert guess_language(text.split("\n")) == scripts.guess_language([text]) == code


def test_a_note_says_what_was_assumed(caplog):
    assert assume_language(["Le chat est sur la table."]) == "fr"
    assert "assumed French (fr)" in caplog.text and "lang=" in caplog.text
