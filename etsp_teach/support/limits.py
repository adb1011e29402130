"""Every size limit, in one place. docs/limits.md explains them."""

from etsp_teach.support.errors import LimitError

FILE_BYTES = 128 * 2**20
ARCHIVE_BYTES = 512 * 2**20  # unpacked, of a class's zip and the zips in it
ARCHIVE_FILES = 20_000
ARCHIVE_ENTRIES = 60_000  # with its folders and hidden files
CITIES = 2_000_000
COORDINATE = 1e150  # so that a squared distance is still a finite double
JSON_DEPTH = 32
ARCHIVE_PARTS = 10_000  # of a workbook, a KMZ or a gzip file
XML_CHARACTERS = 32 * 2**20
XML_TAGS = 1_000_000  # with their attributes
XML_DEPTH = 64
TRACE_CITIES = 20_000
TRACE_STEPS = 2_000_000
SHOWN_CITIES = 20_000_000  # over all the tours that one's own method shows
STEPS_AFTER_LIMIT = 2_000  # that are kept of one's own run, if it meets either of those two
STEPS_AFTER_STOP = 200_000  # and if Ctrl-C stops it
FRAMES = 20_000
STORYBOARD_STEPS = 26  # a letter each
QUADRATIC_CITIES = 20_000
NO_FLIPS_CITIES = 200_000
IMPROVE_CITIES = 250_000
EXACT_CITIES = 18
PROOF_CITIES = 150
BOUND_CITIES = 5_000  # with more, the bound is found without penalties
CONTEST_SETS, CONTEST_CITIES = 10, 10_000  # and the cities in them all
PLAYGROUND_CITIES = 300
REQUEST_BYTES = 4 * 2**20  # from the playground's page
METHOD_SECONDS = 10  # for one run of one's own method, in the local playground


def check(count: int, limit: int, what: str, cure: str) -> None:
    """Refuse a count that is over its limit. `what` reads like "cities in a trace"."""
    if count > limit:
        raise LimitError(f"too many {what}: {count:,}, and the limit is {limit:,}. {cure}")
