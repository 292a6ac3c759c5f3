"""Finding the nearest preload class, accuracy class and seals among those that a maker offers."""

from __future__ import annotations

from collections.abc import Iterable

from .guide import Guide
from .practice import Accuracy, Preload, Seal

PROTECTION = frozenset({"double", "scraper", "contact_scraper", "lubricator"})
"""What seals are chosen for. Side and inner seals come and go with a maker's standard."""
USUAL_PRELOADS = (0.01, 0.02, 0.05, 0.07)
"""As fractions of C by level, where the maker prints no force. Light, medium and heavy are SNR's and STAF's."""


def typical_preload(guide: Guide) -> float | None:
    """For an ordered class whose force the maker does not state: that of such a class elsewhere, over C."""
    ordered = next((each for each in guide.practice.preloads if each.code == guide.order.preload), None)
    return USUAL_PRELOADS[ordered.level] if ordered and ordered.level > 0 and ordered.fraction_of_C is None else None


def nearest_preloads(offered: Iterable[Preload], level: int) -> list[Preload]:
    """The nearest first; of two that are as near, the heavier. One that the maker advises against comes last."""
    return sorted(offered, key=lambda each: (not each.advised, abs(each.level - level), -each.level))


def nearest_accuracies(offered: Iterable[Accuracy], level: int) -> list[Accuracy]:
    """Those that are at least as fine come before any that is coarser."""
    return sorted(offered, key=lambda each: (each.level < level, abs(each.level - level)))


def nearest_seals(offered: Iterable[Seal], features: frozenset[str]) -> list[Seal]:
    """Those that lack the least, and then those that add the least."""

    def distance(seal: Seal) -> tuple[int, ...]:
        lacking, added = features - seal.features, seal.features - features
        return len(lacking & PROTECTION), len(added - {"end", "side", "inner"}), len(lacking), len(added)

    return sorted(offered, key=distance)
