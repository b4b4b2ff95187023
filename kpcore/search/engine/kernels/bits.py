"""Operations on 64-bit words and on bitsets made of them.

Words are int64 throughout: numba turns a mix of uint64 and int64 into float64.
"""

from collections.abc import Callable
from typing import Any, cast

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic

from kpcore.model.arrays import Array
from kpcore.search.engine.kernels.jit import inlined

_WORD = ir.IntType(64)
_DEFINED_FOR_ZERO = ir.Constant(ir.IntType(1), 0)


def _instruction(emit: Callable[[Any, Any], Any]) -> Callable[[int], int]:
    def typed(_context: Any, word: Any) -> Any:  # noqa: ARG001
        return types.int64(types.int64), lambda _c, builder, _s, args: emit(builder, args[0])

    return cast(Callable[[int], int], intrinsic(typed))


popcount = _instruction(lambda builder, word: builder.ctpop(word))
lowest = _instruction(lambda builder, word: builder.cttz(word, _DEFINED_FOR_ZERO))  # 64 for 0
highest = _instruction(
    lambda builder, word: builder.sub(_WORD(63), builder.ctlz(word, _DEFINED_FOR_ZERO))
)
# Written `word & (word - 1)`, it would be signed overflow at bit 63.
without_lowest = _instruction(lambda builder, word: builder.and_(word, builder.sub(word, _WORD(1))))


def _assume_natural(builder: Any, value: Any) -> Any:
    builder.assume(builder.icmp_signed(">=", value, _WORD(0)))
    return value


# numba makes every index that might be negative count from the end, which in a tight loop is
# half the instructions. natural(i) is i, with a promise to the compiler that it is not negative.
natural = _instruction(_assume_natural)


def _hide(builder: Any, value: Any) -> Any:
    return builder.asm(ir.FunctionType(_WORD, [_WORD]), "", "=r,0", [value], side_effect=False)


# plain(i) is i too, passed through an empty instruction. A loop that tests it is left as written;
# otherwise the compiler unrolls it, and for one or two rounds the set-up costs more than the work.
plain = _instruction(_hide)


def extract_bit_by_bit(word: int, mask: int) -> int:
    packed = 0
    word &= mask
    while word:
        packed |= 1 << popcount(mask & ~(-1 << lowest(word)))
        word = without_lowest(word)
    return packed


def _has_pext(context: Any) -> bool:
    _, processor, features = context.codegen().magic_tuple()
    # Zen 1 and 2 have the instruction, but run it in slow microcode.
    return "+bmi2" in features and processor not in ("znver1", "znver2")


def _extract_is_fast(_context: Any) -> Any:
    return types.boolean(), lambda context, *_: ir.IntType(1)(_has_pext(context))


extract_is_fast = cast(Callable[[], bool], intrinsic(_extract_is_fast))


def _extract(_context: Any, word: Any, mask: Any) -> Any:  # noqa: ARG001
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        if not _has_pext(context):
            return context.compile_internal(builder, extract_bit_by_bit, signature, args)
        kind = ir.FunctionType(_WORD, [_WORD, _WORD])
        pext = cgutils.get_or_insert_function(builder.module, kind, "llvm.x86.bmi.pext.64")
        return builder.call(pext, args)

    return types.int64(types.int64, types.int64), emit


# extract(word, mask): the bits of `word` that `mask` selects, moved together at the low end.
extract = cast(Callable[[int, int], int], intrinsic(_extract))


@inlined
def bit(position: int) -> int:
    """A position's bit within its own word."""
    return 1 << (position & 63)


@inlined
def low_bits(count: int) -> int:
    return -1 if count >= 64 else ~(-1 << count)


@inlined
def count_bits(bitset: Array) -> int:
    total = 0
    for w in range(len(bitset)):
        total += popcount(bitset[w])
    return total


@inlined
def list_bits(bitset: Array, first_word: int, end_word: int, positions: Array) -> int:
    """Write the positions of the set bits of some words. Returns how many."""
    count = 0
    for w in range(natural(first_word), end_word):
        word = bitset[w]
        while word:
            positions[natural(count)] = 64 * w + lowest(word)
            count += 1
            word = without_lowest(word)
    return count


Counts = tuple[int, int, int, int]  # the bits seen at least once, twice, three and four times


@inlined
def count_in(counts: Counts, row: int) -> Counts:
    once, twice, thrice, often = counts
    return once | row, twice | once & row, thrice | twice & row, often | thrice & row


@inlined
def at_least(counts: Counts, need: int) -> int:
    """The bits seen `need` times; past four, four times."""
    once, twice, thrice, often = counts
    return once if need == 1 else twice if need == 2 else thrice if need == 3 else often
