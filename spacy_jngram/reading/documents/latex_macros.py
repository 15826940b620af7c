"""What the common macros and environments of LaTeX mean for the prose around them."""

import re
from functools import lru_cache
from typing import NamedTuple

from ..dropped import Reason
from .prose import ASIDE, GAP

BREAK = "\n\n"


class Macro(NamedTuple):
    """What a macro leaves in the text, and a letter for what becomes of each argument.

    An argument is dropped (x), or is text (t), stressed (s), a heading (h), a paragraph (p) or a
    note (n). With "?", there are any number, and those that look like prose are text. With "k"
    too, but it takes more than a word to look so, as the macro's name suggests a key.
    `reason` says why an argument is dropped.
    """

    leaves: str
    arguments: str = ""
    reason: Reason = Reason.MARKUP


def _table(rows: dict[Macro, str]) -> dict[str, Macro]:
    return {name: macro for macro, names in rows.items() for name in names.split()}


_SIGNS = {
    **{sign: sign for sign in "%&_$#{}"},
    **dict.fromkeys((" ", "\n", ",", ";", ":", "quad", "qquad", "enspace", "hfill", "xspace"), " "),
    **dict.fromkeys(("ldots", "dots", "textellipsis"), "…"),
    **dict(zip("ss ae AE oe OE o O aa AA l L i j".split(), "ßæÆœŒøØåÅłŁij", strict=True)),  # noqa: SIM905
    "S": "§",
    "P": "¶",
    "pounds": "£",
    "copyright": "©",
    "textless": "<",
    "textgreater": ">",
    "textendash": "–",
    "textemdash": "—",
    "TeX": "TeX",
    "LaTeX": "LaTeX",
    "og": "« ",
    "fg": " »",
    "slash": "/",
}
_MACROS = {name: Macro(sign) for name, sign in _SIGNS.items()} | _table(
    {
        Macro(""): "- / @ ! noindent indent centering raggedright raggedleft protect relax qedhere "
        "qed em it bf rm sf sc sl itshape bfseries rmfamily sffamily scshape upshape normalfont "
        "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge gt mc gtfamily "
        "nobreak allowbreak sloppy makeatletter makeatother displaystyle selectfont fi else",
        Macro(BREAK): "\\ par newline linebreak item newpage clearpage cleardoublepage pagebreak "
        "smallskip medskip bigskip hline toprule midrule bottomrule maketitle tableofcontents "
        "listoffigures listoftables appendix frontmatter mainmatter backmatter printindex "
        "makeindex printbibliography and pause",
        Macro("", "x"): "vspace color pagestyle thispagestyle pagenumbering bibliography cline "
        "bibliographystyle usepackage documentclass newlength nocite hyphenation "
        "rowcolor cellcolor cmidrule phantom selectlanguage markright newcounter stepcounter",
        Macro("", "xx"): "setlength addtolength setcounter addtocounter newtheorem markboth rule "
        "let newcommand renewcommand providecommand DeclareMathOperator fontsize",
        Macro("", "xxx"): "newenvironment renewenvironment addcontentsline definecolor",
        Macro(" ", "x"): "hspace",
        Macro("", "x", Reason.METADATA): "author date",
        Macro("", "x", Reason.REFERENCE): "label",
        Macro(ASIDE, "x"): "input include includeonly includegraphics",
        Macro(GAP, "x", Reason.REFERENCE): "ref eqref pageref autoref cref Cref cite citep citet",
        Macro(GAP, "x", Reason.CODE): "texttt code",
        Macro(GAP, "xx", Reason.CODE): "mintinline",
        Macro(GAP, "x", Reason.ADDRESS): "url path email file",
        Macro(GAP, "x", Reason.FORMULA): "ensuremath num si ce",
        Macro(GAP, "xx", Reason.FORMULA): "SI qty",
        Macro(ASIDE, "x", Reason.COMMENT): "todo",
        Macro(ASIDE, "x", Reason.DELETED): "sout",
        Macro(ASIDE): "footnotemark",
        Macro(ASIDE, "n"): "footnote footnotetext endnote marginpar thanks",
        Macro("", "t"): "textrm textsf textsc textup textmd textnormal textmc text mbox hbox fbox "
        "underline uline centerline textsuperscript textsubscript",
        Macro("", "s"): "emph textbf textit textsl textgt term dfn alert kenten bou",
        Macro("", "tx"): "texorpdfstring",
        Macro("", "tx", Reason.RUBY): "ruby jruby",
        Macro("", "xt"): "href textcolor colorbox foreignlanguage raisebox scalebox parbox",
        Macro("", "xxt"): "multicolumn multirow resizebox",
        Macro("", "h"): "title part chapter section subsection subsubsection paragraph "
        "subparagraph subtitle frametitle framesubtitle",
        Macro("", "p"): "caption",
    }
)
# Authors name their own macros after the standard ones that they wrap: \figref, \seclabel.
_FAMILIES = [
    (re.compile(r"[a-z]{0,3}index|index[a-z]*"), Macro("", "x*", Reason.INDEX)),
    (re.compile(r".*label"), Macro("", "k", Reason.REFERENCE)),
    (re.compile(r"(?i).*ref|(?!excite|recite).*cite.*"), Macro(GAP, "k", Reason.REFERENCE)),
    (re.compile(r"(?!important).*(?:import|include|input).*"), Macro(ASIDE, "k")),
]
ACCENTS = dict(
    zip(
        "`'^~=u.\"rHvck",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328",
        strict=True,
    )
)
# The environments with no prose in them.
_ENVIRONMENTS = {
    Reason.FORMULA: "equation eqnarray align alignat flalign gather multline displaymath math "
    "array matrix pmatrix bmatrix vmatrix cases IEEEeqnarray dmath empheq mathpar tikzcd",
    Reason.CODE: "verbatim Verbatim BVerbatim LVerbatim spverbatim semiverbatim boxedverbatim "
    "lstlisting minted alltt code algorithmic filecontents",
    Reason.COMMENT: "comment",
    Reason.PICTURE: "tikzpicture picture pspicture",
    Reason.REFERENCE: "thebibliography",
    Reason.INDEX: "theindex",
}
NOT_PROSE = {
    name + star: reason
    for reason, names in _ENVIRONMENTS.items()
    for name in names.split()
    for star in ("", "*")
}
# Those of them in which a backslash or a brace means nothing.
VERBATIM = re.compile(r"(?:[a-zA-Z]*[vV]erbatim|lstlisting|minted|code|comment|filecontents)\*?")
TABLES = re.compile(r"tabular[xy*]?|longtable|tabu")
# Environments whose arguments are measures and layouts.
LAID_OUT = re.compile(
    rf"{TABLES.pattern}|minipage|multicols|wrapfigure|subfigure|column|list"
    r"|(?:CJK|otherlanguage)\*?"
)


@lru_cache(maxsize=1024)
def macro(name: str) -> Macro:
    """Return the meaning of the macro `\\name`."""
    families = (meaning for pattern, meaning in _FAMILIES if pattern.fullmatch(name))
    return _MACROS.get(name) or next(families, Macro("", "?"))
