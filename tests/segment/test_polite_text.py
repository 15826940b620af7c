import re
from itertools import accumulate

import pytest

from spacy_jngram import SuffixIndex
from spacy_jngram.segment.segmenter import Segmenter
from spacy_jngram.segment.settings import Settings

REVIEWS = """\
この店は駅から近く、ランチの時間はいつも混んでいます。
窓の外を眺めながら食事ができるので、とても気に入っています。
もちろん、テイクアウトもできます。
季節のものを使った料理が多く、どれも美味しかったです。
その日の気分で選べるのがうれしいですね。
店員さんは笑顔で、説明をしながら案内してくれました。
この前は家族と一緒に行きましたが、子どもも喜んでいました。
甘いものが好きな方には、デザートのセットがおすすめです。
味はもちろん、見た目もきれいです。
その場で焼いてくれるパンは、朝のうちに売り切れます。
音楽を聞きながらゆっくり過ごせます。
私はこの宿に三回泊まりました。
部屋には必要なものがそろっていて、不便はありません。
平日はもちろん週末も予約が取りにくいそうです。
駐車場はありますが、その数は少ないので注意してください。
地図を見ながら歩けば、十分ほどで着きます。
この商品は軽くて、持ち運びに便利です。
以前使っていたものより静かで、夜でも気になりません。
もちろん保証も付いていますし、修理の対応も早いです。
担当の方がその理由を丁寧に教えてくれました。
働きながら資格を取りたい人に向いていると思います。
教材は初心者向けのもので、図が多くて分かりやすいです。
質問があれば、この画面から送ることができます。
先生と話しながら進めるので、一人で悩むことはありません。
見学はもちろん無料です。
そのあとで入会するかどうかを決められます。
古いものと比べると、値段は少し高くなりました。
残念ながら今回は売り切れでしたが、また来たいと思います。
"""


@pytest.fixture(scope="module")
def cuts(japanese):
    index = SuffixIndex.build([*japanese, REVIEWS])
    return set(accumulate(map(len, Segmenter.learn(index, Settings("entropy")).split(REVIEWS))))


@pytest.mark.parametrize("word", ["この", "その", "もの", "ながら", "もちろん"])
def test_entropy_cuts_no_function_word(cuts, word):
    found = [match.span() for match in re.finditer(word, REVIEWS)]
    assert len(found) > 2
    assert not [start for start, end in found if cuts.intersection(range(start + 1, end))]
    assert sum({start, end} <= cuts for start, end in found) >= len(found) - 1
