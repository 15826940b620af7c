import pytest
import spacy

import spacy_jngram


@pytest.fixture(scope="module", params=["script", "none"])
def nlp(request):
    made = spacy_jngram.blank("xx", boundaries=request.param, method="frequent")
    made.tokenizer.load_units(["の"])
    return made


def sentences(nlp: spacy.Language, text):
    return "|".join(sentence.text_with_ws for sentence in nlp(text).sents)


@pytest.mark.parametrize(
    "expected",
    [
        "C++とC#と.NETを学ぶ。|次へ。",
        "拡張子.txtを使う。|結果を示す.|CPUは速い.",
        "Yahoo!ニュースを読む。|Yahoo！知恵袋も読む。|Yahoo! JAPANだ。",
        "すごい！|とても良かった。|本当？|とりあえず行く。|え？|ところで誰？",
        "えっ！と驚いた。|行こう！ってさ。|本当？とか言う。|よし！とうなずく。",
        "「行く。」|もう遅い。|「来る？」|はい、来ます。|「行く。」はいい題だ。|「え？」なんて言う。",
        "OK!|次へ。|Thank you!|また来ます。",
        "https://example.com/?q=1を見る。|本当?|はい。",
        "เขาเกิดวันที่ 5 ม.ค. พ.ศ. 2540",
        "ดร.สมชายอยู่ที่กทม. และมาแล้วครับ. |ขอบคุณ",
        "Prof. Tanakaに聞く。|Fig. 3を見よ。|Ｆｉｇ．３とＰｒｏｆ．田中。",
        "Smith et al. (2020)による。|Apple Inc. の製品。|No. 5とVer. 2。",
        "これはProc. IEEEの論文だ。|果物、e.g. Appleなど。",
        "I like dogs. |私は犬が好きです。",
        "He said no. |She left. |It took 5 ms. |See example.com. |Then stop.",
        "It is in 3D. |It is type-B. |Ask J. Smith.",
        "效果更好.|pH值上升.",
        "使うのはCPU．|GPUは使わない．",
        "1. 開く。\n|2. 閉じる。",
        'He said "Go. Now." and left.',
        "He said “Go. Now.” and left. |She said ‘Don’t. Stay.’ and sat.",
        "He said 'Go. It's late.' and left. |The boys' dog stayed. |The girls' didn't.",
        '"Go. Now." |He left. |"Why?" she asked.',
        '彼は"行く。すぐ行く。"と言った。|"そうか。"|私は黙った。',
        "It is 5\" wide. |That is 7\" long. |In the '90s. |The dogs' day.",
        '"Never closed. |Still cut. |"Go. Now." he said.',
    ],
)
def test_sentences(nlp, expected):
    assert sentences(nlp, expected.replace("|", "")) == expected


@pytest.mark.parametrize("word", ["Yahoo!", "モーニング娘。", "けいおん！", "Hello! Project"])
def test_a_stop_in_a_word_of_the_user_ends_nothing(word):
    nlp = spacy_jngram.blank("xx")
    nlp.tokenizer.load_units(["の"])
    nlp.tokenizer.add_words([word])
    assert sentences(nlp, f"{word}特集を読む。次へ。") == f"{word}特集を読む。|次へ。"
