"""What each text format gives. In the expected text, a bar parts paragraphs."""

import pytest

from spacy_jngram import InputError

MARKDOWN = [
    (
        '<span class="caption">図の説明</span>\n\n```rust\nlet x = 1;\n```\n\n'
        "See the [user guide](https://example.com/a_b).",
        "図の説明|See the user guide.",
    ),
    ("un*believ*able **機械**学習", "unbelievable 機械学習"),
    ("情報`x`処理と kernel `foo` module", "情報…処理と kernel … module"),
    ("モジュー\nルと wrapped\nlines", "モジュールと wrapped lines"),
    ("---\ntitle: x\n---\n# 題 {#id}\n\n<!--\nEnglish\n\noriginal\n-->\n本文", "題|本文"),
    ("| 情報 | 処理 |\n|--|--|\n| `x` | 12 |", "情報|処理"),
    ("- [x] one\n- two\n\n> [!NOTE]\n> three", "one|two|three"),
    ("面積$x^2$です。It costs $5 or $6.\n\n$$\na=b\n$$", "面積…です。It costs $5 or $6."),
    ("本文[^1]です。\n\n[^1]: 注です。", "本文です。|注です。"),
    ("![図](a.png)\n\nSee <https://a.b/c> or src/main.rs now.", "See … or … now."),
    ("これは**「語」**です &amp; {{ include x }}", "これは「語」です & …"),
    (
        '!!! note "Mind"\n    Indented prose.\n\n```{tip}\nFenced.\n```',
        "Mind|Indented prose.|Fenced.",
    ),
    ("An open <code>tag\n\nends with its paragraph.", "An open …tag|ends with its paragraph."),
    ("<button>\n\nA block ends it too.", "A block ends it too."),
    ('import Tabs from "tabs";\n\nSee [[A page|an alias]] or [[That]].', "See an alias or That."),
]
HTML = [
    (
        '<head><title>Site</title><script>var td;</script></head><ul class="subnav"><li>Home</ul>'
        "<p>R&amp;D と<ruby>漢<rp>(</rp><rt>かん</rt><rp>)</rp></ruby>字の研究をする。",
        "R&D と漢字の研究をする。",
    ),
    ("<ruby><rb>漢<rt>かん<rb>字<rt>じ</ruby>", "漢字"),
    ("<table><tr><td>情報<td>処理<tr><td>一<br>二</table>", "情報|処理|一|二"),
    ("<p>情報<script>x</script>処理 in<!-- c -->to item<!-- -->s", "情報…処理 in to items"),
    ("<nav>Menu</nav><div>Banner</div><main><p>The main text.</main>Legal", "The main text."),
    (
        "<header><h1>Title</h1></header><p>The body of the page.<footer>Foot",
        "Title|The body of the page.",
    ),
    ('<p>The first part.<div class="card-header"><h2>Next</h2></div>', "The first part.|Next"),
    ('<p>Text.<div id="footer">Copyright and all rights</div>', "Text."),
    (
        '<p>まず<a href="a">情報</a><a href="b">処理</a>を見てください。',
        "まず情報…処理を見てください。",
    ),
    ('<div class="has-sidebar"><p>All of the text.</div>', "All of the text."),
    (
        '<p>Some text.<p><a href="a">One</a> | <a href="b">Two</a> | <a href="c">Six</a>',
        "Some text.",
    ),
    ('<p>Some text.<p><a href="a">A lone link</a>', "Some text.|A lone link"),
    ('<p hidden>No<p style="display: none">No<p>Yes<sup class="reference">[1]</sup>.', "Yes."),
    ("<pre>code</pre><p>Where <math><mi>x</mi></math> is \\(y\\).", "Where … is …."),
    ("<p>One <![CDATA[a > b & c]]> two<![CDATA[ open >.", "One a > b & c two open >."),
    (
        '<div class="math"><p>Sums are fun.<p>\\[ x \\]</div>Use a_b <span class="math">z</span>',
        "Sums are fun.|Use a_b …",
    ),
    ("<font>" * 3000 + "Deep</html><p>After<![bogus]>", "Deep|After"),
    ("Run <code>ls<p>Next<li>and <s>old<li>last", "Run ls|Next|and old|last"),
    ("<nav><ul><li>Menu</ul><h1>Title</h1><p>Text.", "Menu|Title|Text."),
    ("<p>Kept.</p><del><p>Closed, so it goes.</p></del><nav><p>Menu</p></nav>", "Kept."),
    (
        '<p>The text.<aside epub:type="footnote">A note.</aside><aside>Ad</aside>',
        "The text.|A note.",
    ),
    ('<div role="main"><p>The text.</p><aside>A topic.</aside></div>', "The text.|A topic."),
    ("<section><header><h1>題</h1><p>副題</p></header><p>本文です。", "題|副題|本文です。"),
    ('<p>The text.<article class="tag-social">A post.</article>', "The text.|A post."),
    (
        '<p>The long text.<div id="related-work">Work.</div><p id="cookies">Ok.',
        "The long text.|Work.|Ok.",
    ),
    ("<xml><w:View>Normal</w:View></xml><p>東京<st1:place>大学</st1:place>", "東京大学"),
    ('<p>子を<img class="gaiji" alt="𠮟">る<img alt="図">', "子を𠮟る…"),
    ("<script>write('<p>No</p>')</script><P>Yes</P>", "Yes"),
]
XML = [
    ("<a><b2>情報</b2><b2>処理</b2><Id>322AC0049</Id></a>", "情報|処理"),
    ("<S>出産、<Ruby>哺<Rt>ほ</Rt></Ruby>育</S>", "出産、哺育"),
    ("<d><x><name>Ann</name> ran <foo>far</foo>.</x><x>Next</x></d>", "Ann ran far.|Next"),
    ("<d><para>Run <command>ls</command>&nbsp;now.</para><toc>No</toc></d>", "Run … now."),
    ("<d>情報<!-- c -->処理</d>", "情報…処理"),
    ("<rss><d><![CDATA[<p>One <b>two</b></p><p>Six</p>]]></d></rss>", "One two|Six"),
    ('\n<?xml version="1.0"?><!DOCTYPE d [<!ENTITY n "Name">]><d>&n; here</d>', "Name here"),
]
LATEX = [
    (
        "\\documentclass{a}\\usepackage{b}\n\\title{The title}\n\\begin{document}\n"
        "\\section*{One}\\label{s} Text% no\n  book.\n\\end{document}\nNotes",
        "The title|One|Textbook.",
    ),
    ("配列$a_i$要素\\index{はいれつ}と\\emph{連結}リスト", "配列…要素と連結リスト"),
    ("検査\\footnote{注です。}をする。", "検査をする。|注です。"),
    (
        "As~\\cite[p.~3]{k} and \\figref{x} show, 50\\% is \\verb|a%}| fine.",
        "As … and … show, 50% is … fine.",
    ),
    ("caf\\'e na\\\"{\\i}ve Stra\\ss e ``a''---b", "café naïve Straße “a”—b"),
    ("\\begin{itemize}\\item[Term] One\\item Two\\end{itemize}", "Term|One|Two"),
    ("\\begin{tabular}{|l|l|}情報 & 処理\\\\ \\hline $x$ & 一\\end{tabular}", "情報|処理|一"),
    (
        "So\n\\begin{align*}a &= b\\end{align*}\nholds.\n\n\\begin{verbatim}\n{%\n\\end{verbatim}",
        "So … holds.",
    ),
    ("\\onlyif{本文です}\\mine{a/b.c}\\two{one}{two}と#List#型", "本文です…one…twoと…型"),
    (
        "\\newcommand{\\tool}{Acme}\\def\\x#1{y}\\tool{} \\ruby{漢}{かん}字\\input{/etc/passwd}",
        "Acme 漢字",
    ),
    ("\\href{a%20b}{A link} and\\iffalse no\\fi{} more", "A link and more"),
    ("A lone $ sign {\n\nends nothing.", "A lone $ sign|ends nothing."),
    (
        r"\def\be{\begin{align}}\newcommand{\ee}{\end{align}}So \be x = y \ee holds.",
        "So … holds.",
    ),
    (r"\begin{CJK}{UTF8}{min}One \vskip 1cm plus 2pt two \parskip=3pt\end{CJK}", "One two"),
    (r"\begin{tabular}{l}\cmidrule(lr){1-2}\rowcolor{gray}Ours\end{tabular}", "Ours"),
]
RST = [
    (
        "Title\n=====\n\nUse ``x`` and *care*,\nas `here <http://a.b>`_ [1]_.",
        "Title|Use … and care, as here .",
    ),
    ("Code::\n\n  x = 1\n\n.. a comment\n\n.. code-block:: c\n   :linenos:\n\n   int x;", "Code:"),
    (
        ".. note:: Mind it.\n\n.. py:function:: f\n\n   Does it.\n\n.. toctree::\n\n   a",
        "Mind it.|Does it.",
    ),
    ("A :term:`heap`, :func:`f` and :ref:`the rest <r>`.", "A heap, … and the rest."),
    ("これは**強調**と``x``です。", "これは強調と…です。"),
    ("==== ====\n情報 処理\n==== ====", "情報|処理"),
    ("+----+----+\n| 幅の違う | 表 |\n+----+----+", "幅の違う|表"),
]
PO = (
    'msgid ""\nmsgstr "Language: ja\\n"\n\n#: a.c:1\nmsgid "Load %s"\nmsgstr ""\n"%s のモジュー"\n'
    '"ルを読む(_L)"\n\n#, fuzzy\nmsgid "G_uess"\nmsgstr "推測"\n'
    '\nmsgctxt "c"\nmsgid "A <b>file</b>"\n'
    'msgid_plural "{n} files"\nmsgstr[0] "\\"一\\"\\n二"\n\n#~ msgid "Old"\n#~ msgstr "古い"\n'
)
TMX = (
    '<tmx><header srclang="en"><note>No</note></header><body><tu><prop>No</prop>'
    '<tuv xml:lang="ja-JP"><seg>機械<bpt>&lt;b></bpt>学習<ph>{0}</ph>です</seg></tuv>'
    '<tuv xml:lang="en-US"><seg>Learning</seg></tuv><tuv xml:lang="fr"><seg>Appris</seg></tuv>'
    "</tu></body></tmx>"
)
XLIFF_1 = (
    '<xliff><file source-language="en" target-language="ja"><trans-unit><source>Cat</source>'
    '<target>黒<g id="1">猫</g><x/>です</target><alt-trans><target>犬</target></alt-trans>'
    "<note>No</note></trans-unit></file></xliff>"
)
XLIFF_2 = (
    '<xliff srcLang="en" trgLang="ja"><file><unit><segment><source>Cat</source>'
    "<target>黒<pc>猫</pc></target></segment></unit></file></xliff>"
)
TIMES = "00:00:01,000 --> 00:00:02,000"
SUBTITLES = [
    ("a.srt", f"1\n{TIMES}\n<i>The dogs are hungry.</i>\n", "The dogs are hungry."),
    (
        "a.srt",
        f"1\n{TIMES}\n{{\\an8}}We went\nhome\n2\n{TIMES}\nand slept.",
        "We went home and slept.",
    ),
    (
        "a.srt",
        f"1\n{TIMES}\n- Hi. [laughs]\n- Bye.\n\n2\n{TIMES}\n（太郎）行く\n\n3\n{TIMES}\n来る",
        "Hi.|Bye.|行く|来る",
    ),
    (
        "a.vtt",
        "WEBVTT - x\n\nNOTE no\n\nSTYLE\n::cue {}\n\nid\n00:01.000 --> 00:02.000 line:0\n"
        "<v Ann>R&amp;D <00:01.500><ruby>漢<rt>かん</rt></ruby>字",
        "R&D 漢字",
    ),
    ("a.srt", f"1\n{TIMES}\n\nOne,\n\ntwo.\n\n2\n{TIMES}\nSix.", "One, two.|Six."),
    ("a.srt", f"1\r\r\n{TIMES}\r\r\nDoubled ends.\r\r\n", "Doubled ends."),
    (
        "a.vtt",
        "WEBVTT\n\n@\n \nso<00:01.500><c> yes</c>\n\n@\nso yes\n \n\n@\nso yes\nwe roll".replace(
            "@", "00:01.000 --> 00:02.000"
        ),
        "so yes we roll",
    ),
]
AOZORA = [
    ("作法〔e'tiquette〕と礼《れい》〔注〕", "作法étiquetteと礼〔注〕"),
    ("礼《れい》〔qu'il a` garc,on Stras&e〕", "礼qu'il à garçon Straße"),
    ("題名\n作者\n\n　猫《ねこ》がいる。\n\n底本：「全集」", "　猫がいる。"),
    ("題名\n作者\n\n　猫がいる。\n\n底本：「全集」\n青空文庫作成ファイル：", "　猫がいる。"),
    ("題名\n作者\n\n　猫がいる。", "題名|作者|　猫がいる。"),
    ("猫《ねこ》だ。\n犬だ。\n\n鳥だ。", "猫だ。|犬だ。|鳥だ。"),
    ("絵画《モナリザ》と連作《ひまわり》", "絵画《モナリザ》と連作《ひまわり》"),
]


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        *(("a.md", *case) for case in MARKDOWN),
        *(("a.html", *case) for case in HTML),
        *(("a.xml", *case) for case in XML),
        *(("a.tex", *case) for case in LATEX),
        *(("a.rst", *case) for case in RST),
        *(("a.txt", *case) for case in AOZORA),
        *SUBTITLES,
    ],
    ids=lambda value: ascii(value)[1:25],
)
def test_only_prose_comes_out(prose, name, content, expected):
    assert prose(name, content) == expected


@pytest.mark.parametrize(
    ("name", "content", "field", "expected"),
    [
        ("a.po", PO, None, '… のモジュールを読む|"一"|二'),
        ("a.po", PO, "msgid", "Load …|Guess|A file|… files"),
        ("a.pot", 'msgid "Cat"\nmsgstr ""', None, "Cat"),
        ("a.tmx", TMX, None, "機械学習…です"),
        ("a.tmx", TMX, "source", "Learning"),
        ("a.tmx", TMX, "FR", "Appris"),
        ("a.xml", f'<?xml version="1.0"?>\n{TMX}', None, "機械学習…です"),
        ("a.tmx", TMX.replace('"en"', '"FR-fr"').replace("ja-JP", "fr"), None, "Learning"),
        ("a.tmx", TMX.replace("です", "&#xB;a&#30;b\x1fc&#10;d"), None, "機械学習… a-bc d"),
        ("a.po", 'msgid "a"\nmsgstr "%zu or %.*s, 5%% 100%sure"', None, "… or …, 5% 100%sure"),
        (
            "a.xlf",
            XLIFF_2.replace("黒", '<mrk mtype="x-sdl-deleted">白</mrk><mrk>黒</mrk>'),
            None,
            "黒猫",
        ),
        (
            "a.xlf",
            XLIFF_2.replace("黒<pc>猫</pc>", "{n, plural, one {Katze} other {# Katzen}}"),
            None,
            "…Katze… Katzen…",
        ),
        ("a.xlf", XLIFF_1, None, "黒猫…です"),
        ("a.xlf", XLIFF_1, "en", "Cat"),
        ("a.xlf", XLIFF_2, "ja", "黒猫"),
        ("a.xlf", XLIFF_2, "source", "Cat"),
        ("a.xml", "<d><t>Title</t><s>One <b>word</b></s><s>Two</s></d>", "s", "One word|Two"),
    ],
    ids=lambda value: ascii(value)[1:10],
)
def test_a_field_names_a_side_or_an_element(prose, name, content, field, expected):
    assert prose(name, content, field=field) == expected


@pytest.mark.parametrize(
    ("name", "content", "field", "problem"),
    [
        ("a.tmx", TMX, "de", "side 'de'.*source, ja-JP, en-US, fr"),
        ("a.po", PO, "de", "msgstr or msgid"),
        ("a.po", 'msgid "a"\nmsgstr "b\n', None, "line 2: .*gettext"),
        ("a.xml", "<a>\n<b></a>", None, "line 2: .*mismatched tag"),
        ("a.srt", "Only words.", None, "times of a subtitle"),
        ("a.xml", "<a>" * 101, None, "JNGRAM_MAX_NESTING"),
        ("a.md", ">" * 101 + " deep", None, "JNGRAM_MAX_NESTING"),
        ("a.tex", "\\emph{" * 101 + "}" * 101, None, "JNGRAM_MAX_NESTING"),
    ],
    ids=lambda value: ascii(value)[1:10],
)
def test_bad_markup_is_named(read, name, content, field, problem):
    with pytest.raises(InputError, match=f"{name}.*{problem}"):
        read(name, content, field=field)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.md", "# 所有権\n\n**借用**と*a\nslice*"),
        ("a.html", "<h2>所有権</h2><p><b>借</b><b>用</b>と<dfn>a\nslice</dfn>"),
        (
            "a.xml",
            "<d><title>所有権</title><p><hi>借用</hi>と<emphasis>a\nslice</emphasis></p></d>",
        ),
        ("a.tex", "\\chapter{所有権}\\textbf{借用}と\\emph{a\nslice}"),
        ("a.rst", "所有権\n======\n\n**借用** と *a\nslice*"),
    ],
    ids=lambda value: value[:6],
)
@pytest.mark.parametrize("documents", ["line", "file"])
def test_headings_and_emphasis_are_kept(read, name, content, documents):
    found = read(name, content, documents=documents)
    assert [string for each in found for string in each.headings] == ["所有権"]
    assert [string for each in found for string in each.emphasis] == ["借用", "a slice"]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.xml", '<!DOCTYPE d [<!ENTITY x SYSTEM "secret.txt">]><d>Shown &x;</d>'),
        ("a.xml", '<!DOCTYPE d SYSTEM "secret.dtd"><d>Shown &x;</d>'),
        (
            "a.xml",
            '<d xmlns:i="http://www.w3.org/2001/XInclude">Shown<i:include href="secret.txt"/></d>',
        ),
        ("a.rst", "Shown\n\n.. include:: secret.txt\n\n.. csv-table::\n   :file: secret.txt"),
        ("a.tex", "Shown \\input{secret.txt}"),
        ("a.md", "Shown {{#include secret.txt}}"),
    ],
    ids=lambda value: value[:6],
)
def test_no_other_file_is_opened(prose, write, name, content):
    write("secret.txt", "Hidden words")
    write("secret.dtd", '<!ENTITY x "Hidden words">')
    assert prose(name, content).rstrip(" …") == "Shown"


def test_entities_that_multiply_are_refused(read):
    levels = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(7))
    with pytest.raises(InputError, match="amplification"):
        read("a.xml", f'<!DOCTYPE d [<!ENTITY e0 "{"a" * 1000}">{levels}]><d>&e7;</d>')
