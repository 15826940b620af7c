"""Thai."""

from .profile import Markers, Profile, Unspaced

PROFILE = Profile(
    is_spaced=False,
    unspaced=Unspaced(
        letters=(0x0E00, 0x0E7F),
        leading_vowels="เแโใไ",
        trailing_vowels="ะาำๅ",
        no_terms=(
            ".*ๆ|(การ|ความ|ผู้|นัก|ชาว)$",  # The sign of repetition, and bare prefixes.
            "ทาง.{5}|.{4,}(ครั้ง|ข้อ|เรื่อง|ด้าน)$|ทางด้าน",  # They need more words to make sense.
            "[ะาำ]|.[ิุ]?์|.*[ั็เแโใไ]$",  # The end or the start of a syllable.
        ),
    ),
    markers=Markers(after_term=("หมายถึง",), before_term=("เรียกว่า",)),
)
