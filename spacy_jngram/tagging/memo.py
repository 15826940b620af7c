"""The old place of `Memo`, until `words/` imports the new one."""

from functools import partial

from .. import memo
from .cache_sizes import CACHED_WORDS

Memo = partial(memo.Memo, limit=CACHED_WORDS)
