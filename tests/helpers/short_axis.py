"""A short axis for the tests of its plates, and what they read from its result."""

import guideway as gw


def axis(guide="HGH20CA", **keys):
    usual = {"motion": {"stroke": 100}, "rail": {"length": 400}, "layout": {"rail_spacing": 200, "block_spacing": 200}}
    return gw.check(gw.Design(guide=guide, **usual | keys))


def lines(result, kind):
    return [(item.quantity, item.order_code) for item in result.parts if item.kind == kind]


def level(result, code):
    return next((each.level for each in result.warnings if each.code == code), None)
