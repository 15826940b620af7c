"""What the common macros and environments of LaTeX mean for the prose around them."""

import re
from functools import lru_cache
from typing import NamedTuple

from .prose import ASIDE, GAP

BREAK = "\n\n"


class Macro(NamedTuple):
    """What a macro leaves in the text, and a letter for what becomes of each argument.

    An argument is dropped (x), or is text (t), stressed (s), a heading (h), a paragraph (p) or a
    note (n). With "?", there are any number, and those that look like prose are text.
    """

    leaves: str
    arguments: str = ""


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
        "bibliographystyle usepackage documentclass author date newlength nocite hyphenation "
        "rowcolor cellcolor cmidrule phantom selectlanguage markright newcounter stepcounter",
        Macro("", "xx"): "setlength addtolength setcounter addtocounter newtheorem markboth rule "
        "let newcommand renewcommand providecommand DeclareMathOperator fontsize",
        Macro("", "xxx"): "newenvironment renewenvironment addcontentsline definecolor",
        Macro(" ", "x"): "hspace",
        Macro(GAP, "x"): "texttt url path code ensuremath num si ce email file",
        Macro(GAP, "xx"): "SI qty mintinline",
        Macro(ASIDE, "x"): "todo sout",
        Macro(ASIDE): "footnotemark",
        Macro(ASIDE, "n"): "footnote footnotetext endnote marginpar thanks",
        Macro("", "t"): "textrm textsf textsc textup textmd textnormal textmc text mbox hbox fbox "
        "underline uline centerline textsuperscript textsubscript",
        Macro("", "s"): "emph textbf textit textsl textgt term dfn alert kenten bou",
        Macro("", "tx"): "ruby jruby texorpdfstring",
        Macro("", "xt"): "href textcolor colorbox foreignlanguage raisebox scalebox parbox",
        Macro("", "xxt"): "multicolumn multirow resizebox",
        Macro("", "h"): "title part chapter section subsection subsubsection paragraph "
        "subparagraph frametitle",
        Macro("", "p"): "caption",
    }
)
# Authors name their own macros after the standard ones that they wrap: \figref, \seclabel.
_FAMILIES = [
    (re.compile(r"(?:label|index)$|^index"), Macro("", "x*")),
    (re.compile(r"ref$|cite", re.IGNORECASE), Macro(GAP, "x")),
    (re.compile(r"import|include|input"), Macro(ASIDE, "x*")),
]
ACCENTS = dict(
    zip(
        "`'^~=u.\"rHvck",
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328",
        strict=True,
    )
)
# Environments with no prose in them: formulas, code, drawings and lists of references.
NOT_PROSE = re.compile(
    r"(?:equation|eqnarray|align|alignat|flalign|gather|multline|displaymath|math|array|[a-z]?matrix"
    r"|cases|[a-zA-Z]*[vV]erbatim|lstlisting|minted|alltt|code|comment|algorithmic|tikzpicture"
    r"|IEEEeqnarray|dmath|empheq|mathpar|tikzcd|picture|pspicture"
    r"|thebibliography|theindex|filecontents)\*?"
)
TABLES = re.compile(r"tabular[xy*]?|longtable|tabu")
# Environments whose arguments are measures and layouts.
LAID_OUT = re.compile(
    rf"{TABLES.pattern}|minipage|multicols|wrapfigure|subfigure|column|list"
    r"|(?:CJK|otherlanguage)\*?"
)


@lru_cache(maxsize=1024)
def macro(name: str) -> Macro:
    """Return the meaning of the macro `\\name`."""
    families = (meaning for pattern, meaning in _FAMILIES if pattern.search(name))
    return _MACROS.get(name) or next(families, Macro("", "?"))
