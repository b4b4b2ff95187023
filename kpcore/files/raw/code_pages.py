"""How unlikely a text is under each code page, in bits. Detectors need more text than this does.

Each East Asian standard puts its everyday characters in a block of their own, so a wrong reading
shows as rare characters. In an alphabet it shows as symbols and capitals inside words.
"""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from math import log2

_IMPOSSIBLE, _RARE, _ODD = 40, 19, 7
_PUNCTUATION = "\xa0‘’“”„–—…«»°±µ×·®™©€£§²³½"
_WIDE_PUNCTUATION = "\u3000、。，．・·：；？！（）「」『』《》【】“”－～／％ⅠⅡⅢαβγ"
_SYMBOL_IN_A_WORD = re.compile(r"(?<=[^\W\d_])[¡-´¶-¿×÷†‡‰‹›ˆ˜™„“”…](?=[^\W\d_])")
_FREQUENT_LETTERS = "оеаинтсрвлкαοειτνσςρηκπμλاليمونرتبةיוהלארמתבנานรอกเงมยลว"

_HAN = (  # written alike in both kinds of Chinese
    "的一是不了人在有我他中大上子和你地出道也年得就那要下以生自之用行所然家事成方多法如都同起看"
    "定天分好小部其主理心本前但因只想日者意力把十民公此已工使情明性知全三又正外高由物手向文美新"
    "利二等加斯月合回特代信表化老世位次度任常先海通教原立及比水名真走各入口平系活更女四神何安少"
    "才目太感建接市金山木白花草根病症基素酸蛋黄林王李西南北州江品店服食果香石血"
)
_SIMPLIFIED = (
    "这个们来为国到说时会着过发后作里种经学现当动面进样开从实军无与长机关点业将两间问最重体应头"
    "产东员条气题电数报结务区药类称号标组张陈刘杨华码级质"
)
_TRADITIONAL = (
    "這個們來為國到說時會著過發後作里種經學現當動面進樣開從實軍無與長機關點業將兩間問最重體應頭"
    "產東員條氣題電數報結務區藥類稱號標組張陳劉楊華碼級質台縣黃"
)
_KANJI = (
    "日一国会人年大十二本中長出三同時政事自行社見月分議後前民生連五発間対上部東者地合市業内相方"
    "四定今回新場金員九入選立開手米力学問高代明実円関決子動京全目表経通外最言氏現理調体化田当八"
    "六約主題下首意法不来作性的要用制治度務強気小七成期公持野協取都和統以機平総加山思家話世受区"
    "名品物薬病症遺伝番号県町村川井藤木佐島原松西北南花草根酸質商店類種語"
)
_HANGUL = (
    "이다의는에을하고가지한로기사은서도를자리대어아인시수나적그정일해들것있으부상전제주라보구게국"
    "장과만스성소화동우원여면문연신경학마위조요생유내계공회비관세무중미거개모치방선실진식용산영물"
    "분행오안간명발교업터트드르크재민당금단감강종체통현호양저청김박최윤임남북울천군품약병질암증목"
    "번류초카타파프코레노니바포피백석순숙준희철형환혈역열당두료복배승심애예운음점차충태평항황"
)


@dataclass(frozen=True)
class Script:
    encodings: tuple[str, ...]  # the usual one, then any that add characters to it
    everyday: tuple[int, int]  # the first and last code of the block
    everyday_bits: float
    frequent: str


_JAPANESE = _KANJI + "ー々"
EAST_ASIAN = (
    Script(("gb18030",), (0xB0A1, 0xD7F9), 12.6, _HAN + _SIMPLIFIED),
    Script(("cp950", "big5hkscs"), (0xA440, 0xC67E), 13.1, _HAN + _TRADITIONAL),
    Script(("cp932", "shift_jis_2004"), (0x889F, 0x9872), 13, _JAPANESE),
    Script(("euc_jp", "euc_jis_2004"), (0xB0A1, 0xCFD3), 13, _JAPANESE),
    Script(("cp949",), (0xB0A1, 0xC8FE), 13, _HANGUL),
)
ALPHABETS = (
    "cp1252",
    "cp1250",
    "cp1251",
    "cp1253",
    "koi8-r",
    "cp866",
    "cp1255",
    "cp1256",
    "cp874",
    "mac-roman",
)


def east_asian_bits(words: Sequence[bytes], script: Script) -> float:
    bits = 0.0
    for word in words:
        before = " "
        for letter in word.decode(script.encodings[0], "replace"):
            # An accent and the letter after it can pass for one character.
            plain, other = sorted((before, letter))
            if plain.isascii() and plain.isalpha() and not other.isascii():
                bits += 10 if _is_narrow_kana(other) else 5 if plain.islower() else 3
            bits += 5 if letter.isascii() else _character_bits(letter, script)
            before = letter
    return bits


def _is_narrow_kana(letter: str) -> bool:
    """In Shift-JIS each is a single byte, so any accented capital can pass for one."""
    return "ｦ" <= letter <= "ﾟ"


@cache
def _character_bits(letter: str, script: Script) -> float:
    if letter == "\ufffd":
        return _IMPOSSIBLE
    if letter in script.frequent:
        return log2(len(script.frequent)) + 1
    if script.frequent is _JAPANESE and "ぁ" <= letter <= "ヶ":
        return 8.5
    if _is_narrow_kana(letter):
        return 7.5
    if letter in _WIDE_PUNCTUATION or "０" <= letter <= "ｚ":
        return 11
    code = letter.encode(script.encodings[0], "replace")
    first, last = script.everyday
    # GBK and Windows' Korean page fill the gaps in the block with rare characters.
    filler = first & 0xFF == 0xA1 and code[-1] < 0xA1
    return script.everyday_bits if first <= int.from_bytes(code) <= last and not filler else _RARE


def alphabet_bits(words: Sequence[bytes], encoding: str) -> float:
    bits = 0.0
    for word in words:
        text = word.decode(encoding, "replace")
        bits += _ODD * len(_SYMBOL_IN_A_WORD.findall(text))
        for before, letter in zip(f" {text}", text, strict=False):
            bits += 5 if letter.isascii() else _letter_bits(letter)
            if before.isalpha() and letter.isalpha() and not (before + letter).isascii():
                bits += _pair_bits(before, letter)
    return bits


@cache
def _letter_bits(letter: str) -> float:
    if letter == "\ufffd":
        return _IMPOSSIBLE
    if letter in _PUNCTUATION:
        return 8
    if letter.lower() in _FREQUENT_LETTERS:
        return 4.3
    return 6.5 if unicodedata.category(letter) in ("Ll", "Lu", "Lo", "Mn") else 13


@cache
def _pair_bits(before: str, letter: str) -> float:
    first, second = (unicodedata.name(each, "").partition(" ")[0] for each in (before, letter))
    if first != second or (before.islower() and letter.isupper()):
        return _ODD
    accents = first == "LATIN" and not before.isascii() and not letter.isascii()
    return 3 if accents else first != "LATIN" and letter.isupper()
