"""A bare view of an array for compiled code: an address and a length. It imports Numba.

Numba hands an array from function to function as seven words and a reference count. The rules
hand a dozen tables through seventy small functions, and on spans they compile and run in about
two thirds of the time. Nothing here is needed to understand the rules.

A span offers `len`, `in`, iteration, `span[i]` and `span[start:end]`. No index may be negative.
"""

import operator
from typing import Any

import numpy as np
from numba import types
from numba.core import cgutils
from numba.core.imputils import RefType, iternext_impl
from numba.extending import NativeValue, lower_builtin, models, register_model, typeof_impl, unbox


class Span(np.ndarray):
    """`array.view(Span)`, of a flat and contiguous int32 array, reaches compiled code as a span."""


class SpanType(types.MutableSequence):
    dtype = types.int32
    key = ()

    @property
    def iterator_type(self) -> Any:
        return _CURSOR

    def __getitem__(self, index: Any) -> Any:
        return self.dtype


class CursorType(types.SimpleIteratorType):
    """Iterates over a span."""


_SPAN, _CURSOR = SpanType("span"), CursorType("span_cursor", types.int32)
typeof_impl.register(Span)(lambda value, context: _SPAN)


@register_model(SpanType)
class _SpanModel(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        fields = [("data", types.CPointer(types.int32)), ("length", types.intp)]
        super().__init__(manager, kind, fields)


@register_model(CursorType)
class _CursorModel(models.StructModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        fields = [("span", _SPAN), ("at", types.EphemeralPointer(types.intp))]
        super().__init__(manager, kind, fields)


@unbox(SpanType)
def _unbox(kind: Any, value: Any, c: Any) -> Any:
    flat = types.int32[::1]
    native = c.unbox(flat, value)
    array = c.context.make_array(flat)(c.context, c.builder, native.value)
    span = c.context.make_tuple(c.builder, kind, (array.data, array.nitems))
    c.context.nrt.decref(c.builder, flat, native.value)  # the caller keeps the array alive
    return NativeValue(span, is_error=native.is_error)


def _address(context: Any, builder: Any, span: Any, index: Any, kind: Any = types.intp) -> Any:
    index = context.cast(builder, index, kind, types.intp)
    return builder.gep(builder.extract_value(span, 0), [index], inbounds=True)


@lower_builtin(len, SpanType)
def _length(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return builder.extract_value(args[0], 1)


@lower_builtin(operator.getitem, SpanType, types.Integer)
def _get(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    return builder.load(_address(context, builder, args[0], args[1], signature.args[1]))


@lower_builtin(operator.setitem, SpanType, types.Integer, types.Any)
def _set(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    value = context.cast(builder, args[2], signature.args[2], types.int32)
    builder.store(value, _address(context, builder, args[0], args[1], signature.args[1]))
    return context.get_dummy_value()


@lower_builtin(operator.getitem, SpanType, types.SliceType)
def _slice(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    part = context.make_helper(builder, signature.args[1], args[1])
    data = _address(context, builder, args[0], part.start)
    return context.make_tuple(builder, _SPAN, (data, builder.sub(part.stop, part.start)))


@lower_builtin("getiter", SpanType)
def _iterate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    at = cgutils.alloca_once_value(builder, cgutils.intp_t(0))
    return context.make_tuple(builder, _CURSOR, (args[0], at))


@lower_builtin("iternext", CursorType)
@iternext_impl(RefType.UNTRACKED)
def _next(context: Any, builder: Any, signature: Any, args: Any, result: Any) -> None:
    cursor = context.make_helper(builder, _CURSOR, args[0])
    at = builder.load(cursor.at)
    more = builder.icmp_signed("<", at, builder.extract_value(cursor.span, 1))
    result.set_valid(more)
    with builder.if_then(more):
        result.yield_(builder.load(_address(context, builder, cursor.span, at)))
        builder.store(builder.add(at, cgutils.intp_t(1)), cursor.at)


@lower_builtin(operator.contains, SpanType, types.Any)
def _contains(context: Any, builder: Any, signature: Any, args: Any) -> Any:
    wanted = context.cast(builder, args[1], signature.args[1], types.int32)
    seen = cgutils.alloca_once_value(builder, cgutils.false_bit)
    with cgutils.for_range(builder, builder.extract_value(args[0], 1)) as loop:
        value = builder.load(_address(context, builder, args[0], loop.index))
        with builder.if_then(builder.icmp_signed("==", value, wanted)):
            builder.store(cgutils.true_bit, seen)
            loop.do_break()
    return builder.load(seen)
