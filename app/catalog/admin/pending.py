"""Count what is waiting for a curator's or an operator's answer."""

from msgspec import Struct

from app.store.curation import decisions, redactions
from app.store.database import Database
from app.store.membership.keys import Role


class Pending(Struct, frozen=True):
    review_pairs: int = 0
    requests: int = 0
    """Readers' and makers' requests for a removal or a correction."""


async def count_pending(db: Database, role: Role) -> Pending:
    """Count only what someone with this role can answer."""
    if role == "member":
        return Pending()
    return Pending(await decisions.count_review_pairs(db), await redactions.count_reader_requests(db))
