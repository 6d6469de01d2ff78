"""Codes made from other codes."""

from . import (
    building_up,
    concatenation,
    construction_x,
    direct_sum,
    dual,
    expansion,
    extend,
    lcd_embedding,
    make_lcd,
    matrix_product,
    neighbour,
    product,
    puncture,
    shorten,
    subfield_subcode,
    u_plus_v,
)

__all__ = [
    "building_up",
    "concatenation",
    "construction_x",
    "direct_sum",
    "dual",
    "expansion",
    "extend",
    "lcd_embedding",
    "make_lcd",
    "matrix_product",
    "neighbour",
    "product",
    "puncture",
    "shorten",
    "subfield_subcode",
    "u_plus_v",
]
