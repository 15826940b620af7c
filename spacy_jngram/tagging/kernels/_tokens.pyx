"""Split a text at whitespace, and join the tokens of its runs, each of which is cut only once."""

cimport cython
from cpython.unicode cimport Py_UNICODE_ISSPACE

cdef enum:
    # These bound the cache to some 12 MB. A novel has about 15,000 different runs.
    MAX_CHUNKS = 60_000
    KEPT_CHUNKS = 45_000    # when it is full: the first, which hold the commonest words
    MAX_LENGTH = 64


@cython.final
@cython.no_gc
cdef class Chunk:
    """The tokens of a run, and their keys once they have been interned."""

    cdef tuple texts, keys


@cython.final
cdef class RunTokenizer:
    """Tokenizes with `split(run)`, which returns the tokens of a run that has no whitespace.

    Whitespace follows spaCy: one U+0020 after a token is that token's space, and the rest of a run
    of whitespace is a token.
    """

    cdef object split
    cdef dict chunks

    def __init__(self, split):
        self.split, self.chunks = split, {}

    def tokens(self, str text not None):
        """Return the tokens of a text, and for each a byte that is 1 if a space follows it."""
        words, spaces = self.scan(text, False, None)
        return words, bytes(spaces)

    def keys(self, str text not None, intern):
        """Like `tokens`, with `intern(token)` in place of each token, and a list of booleans.

        Keys are remembered, so each call must bring the same `intern`. With None no new keys are
        made, and a token that has none stays a string.
        """
        return self.scan(text, True, intern)

    cdef tuple scan(self, str text, bint keyed, intern):
        cdef list words = [], spaces = []
        cdef Py_ssize_t start = 0, end, size = len(text)
        cdef bint is_blank
        cdef Chunk chunk
        while start < size:
            is_blank, end = Py_UNICODE_ISSPACE(text[start]), start + 1
            while end < size and Py_UNICODE_ISSPACE(text[end]) == is_blank:
                end += 1
            chunk = self.chunk(text[start:end], is_blank)
            if keyed and chunk.keys is None and intern is not None:
                chunk.keys = tuple([intern(each) for each in chunk.texts])
            for word in chunk.keys if keyed and chunk.keys is not None else chunk.texts:
                words.append(word)
                spaces.append(False)
            if end < size and text[end] == " ":
                spaces[len(spaces) - 1] = True
                end += 1
            start = end
        return words, spaces

    cdef inline Chunk chunk(self, str run, bint is_blank):
        cdef Chunk chunk = <Chunk>self.chunks.get(run)
        if chunk is not None:
            return chunk
        chunk = Chunk.__new__(Chunk)
        chunk.texts = (run,) if is_blank else tuple(self.split(run))
        if not chunk.texts:
            raise ValueError("A run must have a token.")
        if len(run) <= MAX_LENGTH:
            if len(self.chunks) >= MAX_CHUNKS:
                while len(self.chunks) > KEPT_CHUNKS:
                    self.chunks.popitem()
            self.chunks[run] = chunk
        return chunk
