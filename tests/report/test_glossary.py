"""Ticking terms in the report, and taking the download back."""

from spacy_jngram.terms.lists import read_terms

TEXT = """\
サーバを起動する。サーバーが止まる。サーバを直す。
"a\\b"を振り分ける機器を負荷分散装置（load balancer）と呼ぶ。冷却装置も要る。
"""
STEPS = """
all("#term-table td button").find((each) => each.textContent === "負荷分散装置").click();
seen.entry = texts("#term-detail p");
seen.idle = one("#tick-save").disabled;
one("input[aria-label='Keep 負荷分散装置']").click();
type("term", "サーバー");
one("#tick-all").click();
type("term", "");
seen.ticked = all("#term-table input:checked").length;
window.Blob = class extends Blob { constructor(parts) { super(parts); seen.file = parts[0]; } };
HTMLAnchorElement.prototype.click = function () { seen.name = this.download; };
one("#tick-save").click();
one("#tick-none").click();
seen.left = all("#term-table input:checked").length;
"""


def test_ticked_terms_download_as_a_list_that_loads(browse, report, write):
    seen = browse(report(write("manual.txt", TEXT)), STEPS)
    sentence = TEXT.splitlines()[1].partition("冷却")[0]
    assert seen["entry"] == ["Gloss load balancer", f"Example {sentence} manual.txt:2"]
    assert (seen["idle"], seen["ticked"], seen["left"]) == (True, 2, 0)
    terms = {term.text: term for term in read_terms(write(seen["name"], seen["file"]))}
    assert set(terms) == {"サーバ", "負荷分散装置"}
    assert (terms["サーバ"].variants, terms["サーバ"].count) == (("サーバー",), 3)
    assert terms["負荷分散装置"].example == sentence
