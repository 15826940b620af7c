"""The closed lists of words that decide where English tokens and sentences end.

All are in lower case. They were written from general knowledge of English; the prefixes were
checked against those that UD English-EWT leaves on their words.
"""


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# After these, a letter is a label and not an initial: "She got an A. Tom got a B."
BEFORE_LETTERS = _words("a an the plan vitamin class grade group team room letter type part and or")

# Prefixes that stay in one token with their hyphen and their word.
PREFIXES = _words(
    "anti arch bi co counter cross de eco ex extra hyper inter intra macro mega micro mid mini mis "
    "multi neo non over pan post pre pro pseudo psycho quasi re semi socio sub super tri ultra un "
    "uni vice"
)
# Parts of speech as word lists give them, in brackets.
WORD_CLASSES = _words("n v vi vt adj adv prep conj pron pl")
# Words typed as one, with a bar where Universal Dependencies cuts them.
FUSED = _words(
    "can|not gon|na got|ta wan|na lem|me gim|me out|ta y'|all 't|is 't|was c'm|on d'|you "
    "do|nt does|nt did|nt is|nt are|nt was|nt were|nt has|nt have|nt had|nt ca|nt wo|nt ai|nt "
    "could|nt would|nt should|nt i|m i|ve you|re you|ve you|ll they|re they|ve that|s what|s "
    "there|s he|s she|s"
)
# Words whose apostrophe, at one end, is no quotation mark.
CLIPPED = _words(
    "'s 'm 're 've 'll 'd 'em 'cause 'til 'bout 'tis 'twas 'n' "
    "goin' doin' comin' gettin' havin' lookin' lovin' talkin' nothin' somethin' mornin'"
)
# The verbs that report speech, as in '"Ready?" Tom asked.'
REPORTING = _words(
    "said says asked asks answered answers replied replies cried cries shouted shouts called calls "
    "whispered whispers exclaimed exclaims yelled yells screamed screams added adds thought thinks "
    "wondered wonders continued repeated explained inquired enquired demanded muttered murmured "
    "begged pleaded suggested insisted remarked gasped roared sighed snapped told tells warned"
)
