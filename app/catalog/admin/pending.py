"""Count what is waiting for a curator's or an operator's answer."""

from msgspec import Struct

from app.catalog.members import applications
from app.store.curation import decisions, redactions
from app.store.database import Database
from app.store.membership.keys import Role


class Pending(Struct, frozen=True):
    review_pairs: int = 0
    requests: int = 0
    """Readers' and makers' requests for a removal or a correction."""
    applications: int = 0


async def count_pending(db: Database, role: Role) -> Pending:
    """Count only what someone with this role can answer."""
    if role == "member":
        return Pending()
    return Pending(
        review_pairs=await decisions.count_review_pairs(db),
        requests=await redactions.count_reader_requests(db),
        applications=await applications.count_waiting(db) if role == "operator" else 0,
    )
