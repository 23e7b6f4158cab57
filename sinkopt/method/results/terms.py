"""What a sink and a walker are called. The sender of a report may have words of their own for them."""

import re
from typing import NamedTuple

from sinkopt.errors import SinkoptError

MOST_WORD_LETTERS = 40

_TAKES_AN = re.compile(r"(?!uni|us[eu]|uti|eu|one\b)[aeiou]|hour", re.IGNORECASE)


class Noun(NamedTuple):
    """A word in its three forms, such as "packet", "packets" and "a packet"."""

    one: str
    many: str
    a: str

    @classmethod
    def of(cls, typed: str) -> "Noun":
        """The plural and the article follow English's usual rules, unless they are given: "an MRI", "person/people"."""
        if len(typed) > MOST_WORD_LETTERS:
            raise SinkoptError(f"“{typed[:20]}…” has over {MOST_WORD_LETTERS} characters. Give a shorter word.")
        singular, _, plural = (" ".join(part.split()) for part in typed.partition("/"))
        one = re.sub(r"^an? ", "", singular)
        if not one:
            raise SinkoptError(f"“{typed}” has no singular. Write it as “packet”, or as “person/people”.")
        article = "an" if _TAKES_AN.match(one) else "a"
        return cls(one, plural or _plural(one), singular if singular != one else f"{article} {one}")


def _plural(word: str) -> str:
    if re.search(r"[^aeiou]y$", word):
        return f"{word[:-1]}ies"
    return f"{word}es" if word.endswith(("s", "x", "z", "ch", "sh")) else f"{word}s"


class Terms(NamedTuple):
    """The two words."""

    sink: Noun = Noun.of("sink")
    walker: Noun = Noun.of("walker")

    @classmethod
    def of(cls, sink: str, walker: str) -> "Terms":
        """A blank leaves the method's own word."""
        return cls(Noun.of(sink.strip() or "sink"), Noun.of(walker.strip() or "walker"))


PLAIN = Terms()


def opening(words: str) -> str:
    """For the start of a sentence. Any other capitals stay."""
    return words[:1].upper() + words[1:]
